models:
  - name: ccs
    description: A Pap test in the year or the two before. One row for each member.
    config:
      meta:
        value_sets: [pap_test, hysterectomy]
        years_of_history: 2
    data_tests:
      - measure_shape
