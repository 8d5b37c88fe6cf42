models:
  - name: ima
    description: >-
      Meningococcal and Tdap vaccines by the 13th birthday (Combo 1). One row for each child
      who turns 13 in the year.
    config:
      meta:
        value_sets: [meningococcal_vaccine, tdap_vaccine]
        tables: [immunization]
        years_of_history: 3
        numerator_records:
          - value_sets: [meningococcal_vaccine]
            window: [birth_date + interval 11 year, birth_date + interval 13 year]
          - value_sets: [tdap_vaccine]
            window: [birth_date + interval 10 year, birth_date + interval 13 year]
    data_tests:
      - measure_shape
