models:
  - name: stays
    description: >-
      One row for each snapshot and inpatient stay, with interim bills and transfers collapsed.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [snapshot_id, person_id, admitted_on]
