models:
  - name: iet_2012
    description: >-
      Initiation of substance use treatment in the older edition. One row for each member's
      first episode of the year.
    config:
      meta:
        value_sets: [behavioral_outpatient, partial_hospital, behavioral_revenue, observation,
          telephone, e_visit, psychiatric_visit, substance_use_visit, alcohol_use_disorder,
          opioid_use_disorder, other_substance_use_disorder, ed, withdrawal_management, monthly_opioid_treatment]
        visits_need_context: true
        years_of_history: 1
        numerator_records:
          - value_sets: [behavioral_outpatient, partial_hospital, behavioral_revenue, observation,
              telephone, e_visit, psychiatric_visit, substance_use_visit]
            when: not is_inpatient
            window: [event_date, event_date + 13]
            unless:
              no substance use diagnosis on the claim: >-
                not (claim_value_sets
                && ['alcohol_use_disorder', 'opioid_use_disorder', 'other_substance_use_disorder'])
    data_tests:
      - measure_shape
