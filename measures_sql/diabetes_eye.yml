models:
  - name: diabetes_eye
    description: A retinal eye exam among members with diabetes. One row for each member.
    config:
      meta:
        value_sets: [diabetes, diabetes_medication, secondary_diabetes, polycystic_ovaries,
          outpatient, observation, ed, acute_inpatient_care, nonacute_inpatient_care, eye_exam,
          eye_exam_result, eye_care_provider]
        visits_need_context: true
        tables: [pharmacy_claim]
        needs_specialty: true
        years_of_history: 1
        parameters:
          one_ed_visit_suffices:
            about: Whether one ED visit with the diagnosis shows diabetes.
            default: true
        numerator_records:
          - value_sets: [eye_exam]
            provider: is_eye_care
          - value_sets: [eye_exam_result]
    data_tests:
      - measure_shape
