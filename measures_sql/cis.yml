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
    data_tests:
      - measure_shape
