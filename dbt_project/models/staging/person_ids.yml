models:
  - name: person_ids
    description: One row for each alias, with the id that it is merged into.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [alias_id]
