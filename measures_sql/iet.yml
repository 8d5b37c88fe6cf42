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
        visits_need_context: true
        tables: [pharmacy_claim]
        years_of_history: 1
        parameters:
          part:
            about: Which of the two rates.
            default: initiation
            choices: [initiation, engagement]
        numerator_records:
          - value_sets: [behavioral_outpatient, partial_hospital, behavioral_revenue, observation,
              telephone, e_visit, psychiatric_visit, substance_use_visit]
            when: not is_inpatient
            window: &days
              - if(part = 'initiation', event_date, event_date + 1)
              - if(part = 'initiation', event_date + 13, due_date)
            unless:
              no substance use diagnosis on the claim: >-
                not (claim_value_sets
                && ['alcohol_use_disorder', 'opioid_use_disorder', 'other_substance_use_disorder'])
          - value_sets: [alcohol_medication, opioid_medication, long_acting_medication,
              weekly_opioid_medication]
            window: *days
    data_tests:
      - measure_shape
