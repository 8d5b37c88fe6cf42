models:
  - name: hba1c
    description: >-
      The year's latest HbA1c among members with diabetes: below 8%, or in poor control. One
      row for each member.
    config:
      meta:
        value_sets: [diabetes, diabetes_medication, secondary_diabetes, polycystic_ovaries,
          outpatient, observation, ed, acute_inpatient_care, nonacute_inpatient_care, hba1c_test,
          hba1c_below_8, hba1c_up_to_9, hba1c_above_9, frailty, advanced_illness, dementia_medication,
          telephone, e_visit]
        visits_need_context: true
        tables: [lab_result, pharmacy_claim]
        needs_lab_values: true
        years_of_history: 1
        parameters:
          part:
            about: Which of the two rates.
            default: below_8
            choices: [below_8, poor_control]
          exclude_frailty:
            about: Whether frailty with advanced illness leaves a member out from age 66.
            default: false
          one_ed_visit_suffices:
            about: Whether one ED visit with the diagnosis shows diabetes.
            default: false
        numerator_records:
          - value_sets: [hba1c_test, hba1c_below_8, hba1c_up_to_9, hba1c_above_9]
            otherwise: not the result that decides
    data_tests:
      - measure_shape
