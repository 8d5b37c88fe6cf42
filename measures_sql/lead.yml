models:
  - name: lead
    description: >-
      A blood lead test in the year at 9 to 30 months of age. One row for each child.
    config:
      meta:
        value_sets: [lead_test]
        tables: [lab_result]
        numerator_records:
          - value_sets: [lead_test]
            window:
              - greatest(year_start, birth_date + interval 9 month)
              - least(year_end, birth_date + interval 31 month - interval 1 day)
    data_tests:
      - measure_shape
