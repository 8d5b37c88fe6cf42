models:
  - name: ccs
    description: A Pap test in the year or the two before. One row for each member.
    config:
      meta:
        value_sets: [pap_test, pap_test_2011, hysterectomy]
        years_of_history: 2
        numerator_records:
          - value_sets: [pap_test, pap_test_2011]
            window: [year_start - interval 2 year, year_end]
    data_tests:
      - measure_shape
