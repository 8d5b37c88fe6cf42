models:
  - name: ended_claims
    description: >-
      One row for each claim version that is voided, replaced or resubmitted, with the day
      it ends.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [source_table, claim_id, received_on, version_rank]
