models:
  - name: bcs
    description: A mammogram in the year or the one before. One row for each member.
    config:
      meta:
        value_sets: [mammogram, bilateral_mastectomy, unilateral_mastectomy]
        years_of_history: 1
        numerator_records:
          - value_sets: [mammogram]
            window: [year_start - interval 1 year, year_end]
    data_tests:
      - measure_shape
