models:
  - name: code_matches
    description: One row for each code in use and value set that holds it.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [value_set, code_system, code]
