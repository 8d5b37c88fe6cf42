models:
  - name: fuh
    description: >-
      A mental health visit soon after a discharge for mental illness, following readmissions
      and transfers. One row for each discharge.
    config:
      meta:
        value_sets: [mental_illness, self_harm, mental_health_diagnosis, behavioral_outpatient,
          psychiatric_visit, observation, telephone, transitional_care, partial_hospital,
          electroconvulsive_therapy, behavioral_revenue, collaborative_care, primary_care_visit,
          mental_health_provider, primary_care_provider, obstetric_provider, preventive_medicine_provider]
        needs_specialty: true
        parameters:
          first_day:
            about: The first day that counts; the discharge is day 0.
            default: 1
            choices: [0, 1]
          last_day:
            about: The last day that counts.
            default: 30
            pattern: '[1-9]|[12][0-9]|30'
          discharged_alive:
            about: Whether a stay that ends in death is left out.
            default: false
          without_practitioner:
            about: Which mental health care counts without a mental health provider.
            default: all
            choices: [all, behavioral_revenue, none]
          count_primary_care:
            about: Whether a primary care visit with a mental illness diagnosis counts.
            default: false
          count_remote_care:
            about: Whether telephone visits and collaborative care count.
            default: true
    data_tests:
      - measure_shape
