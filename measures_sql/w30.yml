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
    data_tests:
      - measure_shape
