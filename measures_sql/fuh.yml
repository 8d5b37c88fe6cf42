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
        visits_need_context: true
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
        numerator_records:
          - value_sets: [behavioral_outpatient, psychiatric_visit, observation, transitional_care,
              telephone]
            window: &days [event_date + first_day, event_date + last_day]
            provider: >-
              is_mental_health or (without_practitioner = 'all' and place_of_service_code in ('52', '53'))
            unless: &never
              an inpatient claim: is_inpatient
              remote care: value_set in ('telephone', 'collaborative_care') and not count_remote_care
          - value_sets: [partial_hospital, electroconvulsive_therapy, behavioral_revenue,
              collaborative_care]
            window: *days
            provider: is_mental_health or without_practitioner in ('all', value_set)
            unless: *never
          - value_sets: [primary_care_visit]
            when: count_primary_care
            window: *days
            provider: is_primary_care or is_obstetric or is_preventive_medicine
            unless:
              an inpatient claim: is_inpatient
              no mental illness diagnosis on the claim: "'mental_illness' not in claim_value_sets"
    data_tests:
      - measure_shape

unit_tests:
  - name: age_and_enrollment_on_a_date
    description: >-
      Age is taken at discharge, and a February 29 birthday falls on February 28. Days 0-30 must
      all be covered. Of two plans that cover a date, the one that began last owns the event.
    model: fuh
    given:
      - input: source("settings", "measure_parameters")
        format: csv
        rows: |
          model,measure_id,snapshot_id,contract,year,year_end,min_age,max_age,age_on,only_sex
          fuh,1,1,c,2022,2022-12-31,6,150,event,any
      - input: ref("coded_events")
        rows: []
      - input: ref("hospice_members")
        rows: []
      - input: ref("members")
        format: csv
        rows: |
          person_id,birth_date
          leap,2016-02-29
          early,2016-02-29
          leaves,2000-01-01
          two_plans,2000-01-01
      - input: ref("mental_health_discharges")
        format: csv
        rows: |
          snapshot_id,person_id,event_date
          1,leap,2022-02-28
          1,early,2022-02-27
          1,leaves,2022-03-01
          1,two_plans,2022-03-01
      - input: ref("enrollment_spans")
        format: csv
        rows: |
          person_id,organization,contract,span_start,span_end,first_month,last_month
          leap,A,c,2022-02-28,2022-03-30,24266,24267
          early,A,c,2022-01-01,2022-12-31,24265,24276
          leaves,A,c,2022-01-01,2022-03-30,24265,24267
          two_plans,A,c,2022-01-01,2022-12-31,24265,24276
          two_plans,B,c,2022-02-01,2022-12-31,24266,24276
    expect:
      format: csv
      rows: |
        person_id,organization,denominator,reason
        leap,A,1,
        early,A,0,outside ages 6 to 150 on 2022-02-27
        leaves,A,0,not continuously enrolled
        two_plans,B,1,
