models:
  - name: specialties
    description: One row for each taxonomy code or NPI whose specialty is known.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [specialty_key]
