models:
  - name: fmc
    description: >-
      Follow-up within 7 days of an ED visit by a member with two groups of chronic conditions.
      One row for each ED visit.
    config:
      meta:
        value_sets: [copd_or_asthma, dementia, kidney_disease, depression, heart_failure,
          past_or_acute_infarction, atrial_fibrillation, stroke, aftercare, head_injury, outpatient,
          observation, ed, telephone, e_visit, acute_inpatient_care, nonacute_inpatient_care,
          behavioral_outpatient, partial_hospital, behavioral_revenue, psychiatric_visit,
          substance_use_visit, electroconvulsive_therapy, transitional_care, care_management]
        visits_need_context: true
        years_of_history: 1
        numerator_records:
          - value_sets: [outpatient, observation, telephone, e_visit, behavioral_outpatient,
              partial_hospital, behavioral_revenue, psychiatric_visit, substance_use_visit,
              electroconvulsive_therapy, transitional_care, care_management]
            window: [event_date, event_date + 7]
            unless:
              an inpatient claim: is_inpatient
              an ED claim is no follow-up: "'ed' in claim_value_sets"
    data_tests:
      - measure_shape
