models:
  - name: race_texts
    description: One row for each race or ethnicity text in the input, with what it says.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [race_text]
