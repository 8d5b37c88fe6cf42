models:
  - name: cis
    description: >-
      Ten childhood vaccines by the second birthday (Combo 10), from claims and registry records.
      One row for each child who turns 2 in the year.
    config:
      meta:
        value_sets: [dtap_vaccine, polio_vaccine, hib_vaccine, pneumococcal_vaccine, hepatitis_b_vaccine,
          newborn_hepatitis_b, mmr_vaccine, measles_vaccine, mumps_vaccine, rubella_vaccine,
          chickenpox_vaccine, hepatitis_a_vaccine, rotavirus_two_dose_vaccine, rotavirus_three_dose_vaccine,
          flu_vaccine, live_flu_vaccine, hepatitis_b, hepatitis_a, chickenpox, measles, mumps,
          rubella, vaccine_contraindication]
        tables: [immunization]
        years_of_history: 2
        parameters:
          optional_exclusions:
            about: Whether a clinical exclusion removes only those who miss the numerator.
            default: false
          mmr_from_parts:
            about: Whether single measles, mumps and rubella vaccines can make up MMR.
            default: false
          live_flu_from_year:
            about: The first year in which a live flu dose on the second birthday counts.
            default: 2019
            pattern: '[0-9]{4}'
        numerator_records:
          - value_sets: [dtap_vaccine, polio_vaccine, hib_vaccine, pneumococcal_vaccine,
              rotavirus_two_dose_vaccine, rotavirus_three_dose_vaccine]
            window: [birth_date + 42, birth_date + interval 2 year]
          - value_sets: [hepatitis_b_vaccine]
            window: [birth_date, birth_date + interval 2 year]
          - value_sets: [newborn_hepatitis_b]
            window: [birth_date, birth_date + 7]
          - value_sets: [mmr_vaccine, chickenpox_vaccine, hepatitis_a_vaccine]
            window: [birth_date + interval 1 year, birth_date + interval 2 year]
          - value_sets: [measles_vaccine, mumps_vaccine, rubella_vaccine]
            window: [birth_date + interval 1 year, birth_date + interval 2 year]
            unless: {only the combined MMR vaccine counts: not mmr_from_parts}
          - value_sets: [flu_vaccine]
            window: [birth_date + 180, birth_date + interval 2 year]
          - value_sets: [live_flu_vaccine]
            window: [birth_date + interval 2 year, birth_date + interval 2 year]
            unless: {no live flu dose counts in this year: year < live_flu_from_year}
          - value_sets: [hepatitis_b, hepatitis_a, chickenpox, measles, mumps, rubella]
            window: [year_start - interval 2 year, birth_date + interval 2 year]
    data_tests:
      - measure_shape
