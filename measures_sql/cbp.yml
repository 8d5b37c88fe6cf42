models:
  - name: cbp
    description: >-
      Blood pressure below 140/90 among members with hypertension. One row for each member.
    config:
      meta:
        value_sets: [hypertension, kidney_failure, pregnancy, diabetes, diabetes_medication,
          secondary_diabetes, polycystic_ovaries, outpatient, observation, ed, acute_inpatient_care,
          nonacute_inpatient_care, acute_infarction, coronary_bypass, angioplasty, vascular_disease,
          systolic_pressure, systolic_below_140, systolic_from_140, diastolic_pressure, diastolic_below_90,
          diastolic_from_90]
        visits_need_context: true
        tables: [observation, pharmacy_claim]
        years_of_history: 1
        parameters:
          one_ed_visit_suffices:
            about: Whether one ED visit with the diagnosis shows diabetes.
            default: true
        numerator_records:
          - value_sets: [systolic_pressure, systolic_below_140, systolic_from_140,
              diastolic_pressure, diastolic_below_90, diastolic_from_90]
            otherwise: not the reading that decides
    data_tests:
      - measure_shape
