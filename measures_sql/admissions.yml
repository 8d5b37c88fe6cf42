models:
  - name: admissions
    description: >-
      Index hospital admissions per 1,000 member months. One row for each member, and one
      for each stay that was dropped.
    config:
      meta:
        value_sets: [pregnancy, perinatal_condition, behavioral_drg]
        per: 1000
    data_tests:
      - measure_shape:
          arguments:
            is_share: false
