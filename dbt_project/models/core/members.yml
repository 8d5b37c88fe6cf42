models:
  - name: members
    description: One row for each person, with the race that the hierarchy assigns.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [person_id]
