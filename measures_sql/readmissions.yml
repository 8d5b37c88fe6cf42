models:
  - name: readmissions
    description: >-
      Readmissions within 30 days, as a share of all counted hospital stays. One row for each
      stay.
    config:
      meta:
        value_sets: [pregnancy, perinatal_condition, behavioral_drg]
    data_tests:
      - measure_shape
