models:
  - name: ppc
    description: A timely prenatal visit, or a postpartum visit. One row for each delivery.
    config:
      meta:
        value_sets: [delivery, non_live_birth, prenatal_visit, prenatal_bundle, prenatal_diagnosis,
          prenatal_test, office_visit, telephone, e_visit, postpartum_visit, postpartum_bundle,
          pap_test, primary_care_provider, obstetric_provider]
        visits_need_context: true
        needs_specialty: true
        years_of_history: 1
        parameters:
          part:
            about: Which of the two rates.
            default: prenatal
            choices: [prenatal, postpartum]
          last_delivery:
            about: The month and day of the last delivery that belongs to the year.
            default: 10-07
            pattern: >-
              (0[1-9]|1[0-2])-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31
          enrolled_through_day:
            about: The last day after delivery that must be covered.
            default: 60
            pattern: '[0-9]{1,3}'
          postpartum_first_day:
            about: The first day of the postpartum window.
            default: 7
            pattern: '[1-9][0-9]{0,2}'
          postpartum_last_day:
            about: The last day of the postpartum window.
            default: 84
            pattern: '[1-9][0-9]{0,2}'
          prenatal_edition:
            about: >-
              Whose prenatal rule applies. In 2019, visits before enrollment do not count
              and a primary care visit also needs a test.
            default: 2023
            choices: [2023, 2019]
        numerator_records:
          - value_sets: [prenatal_visit, prenatal_bundle, office_visit, telephone, e_visit]
            when: part = 'prenatal'
            window:
              - greatest(event_date - 280, if(prenatal_edition = 2019, span_start, null))
              - >-
                case when span_start <= event_date - 219 then event_date - 176
                when span_start is not null then least(event_date - 1, span_start + 42) end
            provider: is_obstetric or is_primary_care
            unless:
              an inpatient claim: is_inpatient
              remote care: prenatal_edition = 2019 and value_set in ('telephone', 'e_visit')
              no pregnancy diagnosis on the claim: >-
                value_set not in ('prenatal_visit', 'prenatal_bundle')
                and 'prenatal_diagnosis' not in claim_value_sets
                and not (prenatal_edition = 2019 and is_obstetric)
          - value_sets: [postpartum_visit, postpartum_bundle, pap_test]
            when: part = 'postpartum'
            window: [event_date + postpartum_first_day, event_date + postpartum_last_day]
            provider: is_obstetric or is_primary_care
            unless:
              an inpatient claim: is_inpatient
              given in hospital: value_set <> 'postpartum_bundle' and place_of_service_code = '21'
    data_tests:
      - measure_shape
