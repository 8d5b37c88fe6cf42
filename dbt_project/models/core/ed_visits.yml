models:
  - name: ed_visits
    description: One row for each snapshot, member and date with an ED visit in the year.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [snapshot_id, person_id, event_date]
