models:
  - name: drug_matches
    description: One row for each dispensed NDC and value set that holds it.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [ndc_code, value_set]
