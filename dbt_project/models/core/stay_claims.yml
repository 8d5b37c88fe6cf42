models:
  - name: stay_claims
    description: One row for each snapshot and inpatient claim, with the dates of its stay.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [snapshot_id, person_id, claim_id]
