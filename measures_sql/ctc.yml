models:
  - name: ctc
    description: >-
      The complete Child and Teen Checkups that Minnesota's schedule of 2011 puts in the year.
      One row for each member.
    config:
      meta:
        value_sets: [preventive_checkup, complete_checkup]
        years_of_history: 1
        numerator_records:
          - value_sets: [preventive_checkup, complete_checkup]
            window:
              - if(age > 20 or (age > 6 and age % 2 = 1), year_start - interval 1 year, year_start)
              - year_end
            unless:
              an inpatient claim: is_inpatient
              no referral code, so not complete: >-
                value_set = 'preventive_checkup' and not (modifier_list && ['NU', 'ST', 'S2', 'AV'])
    data_tests:
      - measure_shape
