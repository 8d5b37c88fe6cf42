models:
  - name: iet
    description: >-
      Initiation of, or engagement in, treatment of a new substance use episode. One row for
      each episode.
    config:
      meta:
        value_sets: [behavioral_outpatient, partial_hospital, behavioral_revenue, observation,
          telephone, e_visit, psychiatric_visit, substance_use_visit, alcohol_use_disorder,
          opioid_use_disorder, other_substance_use_disorder, ed, withdrawal_management, monthly_opioid_treatment,
          alcohol_medication, opioid_medication, long_acting_medication, weekly_opioid_medication]
        tables: [pharmacy_claim]
        years_of_history: 1
        parameters:
          part:
            about: Which of the two rates.
            default: initiation
            choices: [initiation, engagement]
    data_tests:
      - measure_shape
