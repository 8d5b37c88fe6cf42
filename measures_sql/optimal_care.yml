models:
  - name: optimal_care
    description: >-
      All results in control, or all submitted, for diabetes or cardiovascular disease. One
      row for each member.
    config:
      meta:
        value_sets: [diabetes, diabetes_medication, secondary_diabetes, polycystic_ovaries,
          outpatient, observation, ed, acute_inpatient_care, nonacute_inpatient_care, acute_infarction,
          coronary_bypass, angioplasty, vascular_disease, hba1c_test, hba1c_below_8, hba1c_up_to_9,
          hba1c_above_9, systolic_pressure, systolic_below_140, systolic_from_140, diastolic_pressure,
          diastolic_below_90, diastolic_from_90, ldl_test, ldl_below_100, ldl_from_100, tobacco_status,
          tobacco_non_user, tobacco_user, aspirin]
        visits_need_context: true
        tables: [lab_result, observation, pharmacy_claim]
        needs_lab_values: true
        years_of_history: 1
        parameters:
          part:
            about: Which of the three rates.
            default: diabetes_in_control
            choices: [diabetes_in_control, diabetes_submitted, cardiovascular_in_control]
          one_ed_visit_suffices:
            about: Whether one ED visit with the diagnosis shows diabetes.
            default: true
        numerator_records:
          - value_sets: [hba1c_test, hba1c_below_8, hba1c_up_to_9, hba1c_above_9, ldl_test,
              ldl_below_100, ldl_from_100, systolic_pressure, systolic_below_140, systolic_from_140,
              diastolic_pressure, diastolic_below_90, diastolic_from_90, tobacco_status,
              tobacco_non_user, tobacco_user, aspirin]
            otherwise: not the result that decides
    data_tests:
      - measure_shape
