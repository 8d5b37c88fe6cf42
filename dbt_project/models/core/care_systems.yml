models:
  - name: care_systems
    description: >-
      One row for each member and year, with the care system of their last attribution.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [person_id, year]
