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
        numerator_records:
          - value_sets: [lead_test]
            window: [year_start - interval 2 year, birth_date + interval 2 year]
    data_tests:
      - measure_shape
