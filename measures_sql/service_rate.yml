models:
  - name: service_rate
    description: >-
      Billed services of one code list per 1,000 member months. One row for each member.
    config:
      meta:
        value_sets: []
        per: 1000
        parameters:
          services:
            about: The code list that is counted.
            default: well_care
            names_code_list: true
          visits_only:
            about: Whether lab lines and inpatient claims are left out.
            default: false
          mental_health_modifier:
            about: Whether the modifier UC must be present or absent.
            default: any
            choices: [any, absent, present]
        numerator_records:
          - when: value_set = services
            unless:
              not a billed service: origin = 'clinical'
              a laboratory line: visits_only and is_lab
              an inpatient claim: visits_only and is_inpatient
              the modifier UC makes it a mental health screening: >-
                mental_health_modifier = 'absent' and 'UC' in modifier_list
                and service_date >= date '2006-10-05'
              no modifier UC: mental_health_modifier = 'present' and 'UC' not in modifier_list
    data_tests:
      - measure_shape:
          arguments:
            is_share: false
