models:
  - name: w30
    description: >-
      Well-child visits with a primary care provider, from birth to 15 months or from 15 to
      30 months. One row for each child who reaches that age in the year.
    config:
      meta:
        value_sets: [well_care, primary_care_provider]
        needs_specialty: true
        years_of_history: 1
        parameters:
          by_months:
            about: The age in months that ends the period.
            default: 15
            choices: [15, 30]
          visits:
            about: The visits needed.
            default: 6
            pattern: '[1-9][0-9]?'
          days_apart:
            about: The least days between two visits. Some guides ask for 14.
            default: 1
            pattern: '[1-9][0-9]{0,2}'
          count_telehealth:
            about: Whether a visit by telehealth counts.
            default: true
        numerator_records:
          - value_sets: [well_care]
            window:
              - if(by_months = 15, birth_date, birth_date + interval '1 year 91 days')
              - birth_date + if(by_months = 15, interval '1 year 90 days', interval '2 years 180 days')
            provider: is_primary_care
            unless:
              a laboratory line: is_lab
              an inpatient claim: is_inpatient
              telehealth: >-
                not count_telehealth
                and (place_of_service_code in ('02', '10') or modifier_list && ['95', 'GT'])
    data_tests:
      - measure_shape
