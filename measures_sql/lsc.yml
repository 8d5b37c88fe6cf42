models:
  - name: lsc
    description: >-
      A blood lead test by the second birthday. One row for each child who turns 2 in the
      year.
    config:
      meta:
        value_sets: [lead_test]
        tables: [lab_result]
        years_of_history: 1
    data_tests:
      - measure_shape
