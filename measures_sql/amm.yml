models:
  - name: amm
    description: >-
      180 days of antidepressant treatment in a new episode of major depression. One row for
      each member.
    config:
      meta:
        value_sets: [major_depression, antidepressant, outpatient, behavioral_outpatient,
          behavioral_revenue, psychiatric_visit, observation, ed, partial_hospital]
        visits_need_context: true
        tables: [pharmacy_claim]
        years_of_history: 1
        numerator_records:
          - value_sets: [antidepressant]
            window: [event_date - 30, event_date + 244]
    data_tests:
      - measure_shape
