models:
  - name: chl
    description: >-
      A chlamydia test in the year among sexually active members. One row for each member.
    config:
      meta:
        value_sets: [sexual_activity, pregnancy_test, chlamydia_test, pap_test, contraceptive,
          x_ray, isotretinoin]
        visits_need_context: true
        tables: [lab_result, pharmacy_claim]
        numerator_records:
          - value_sets: [chlamydia_test]
    data_tests:
      - measure_shape
