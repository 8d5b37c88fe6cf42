models:
  - name: lead
    description: >-
      A blood lead test in the year at 9 to 30 months of age. One row for each child.
    config:
      meta:
        value_sets: [lead_test]
        tables: [lab_result]
    data_tests:
      - measure_shape
