models:
  - name: ctc
    description: >-
      The complete Child and Teen Checkups that Minnesota's schedule of 2011 puts in the year.
      One row for each member.
    config:
      meta:
        value_sets: [preventive_checkup, complete_checkup]
        years_of_history: 1
    data_tests:
      - measure_shape
