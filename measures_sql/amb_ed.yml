models:
  - name: amb_ed
    description: >-
      ED visits per 1,000 member months. One row for each member, and one for each visit that
      was dropped.
    config:
      meta:
        value_sets: [ed, ed_surgery, behavioral_diagnosis, behavioral_procedure, electroconvulsive_therapy,
          poisoning, poisoning_with_substance_use]
        per: 1000
        numerator_records:
          - value_sets: [ed, ed_surgery]
            unless: {an inpatient claim: is_inpatient}
    data_tests:
      - measure_shape:
          arguments:
            is_share: false
