models:
  - name: mma
    description: >-
      Asthma controller medication on 75% of days, among members with persistent asthma. One
      row for each member.
    config:
      meta:
        value_sets: [asthma, asthma_exclusion, asthma_controller, asthma_reliever, leukotriene_modifier,
          asthma_antibody, outpatient, observation, ed, acute_inpatient_care]
        visits_need_context: true
        tables: [pharmacy_claim]
        years_of_history: 1
        numerator_records:
          - value_sets: [asthma_controller]
    data_tests:
      - measure_shape
