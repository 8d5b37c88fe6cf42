models:
  - name: hospice_members
    description: One row for each snapshot and member in hospice in its year.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [snapshot_id, person_id]
