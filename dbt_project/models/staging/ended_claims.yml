models:
  - name: ended_claims
    description: >-
      One row for each claim version that is voided, replaced or resubmitted, with the day
      it ends.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [source_table, claim_id, received_on, version_rank]

unit_tests:
  - name: versions_end_when_removed_or_resubmitted
    description: >-
      A chain of replacements, even a denied one; a void; a rejected void; a resubmission over a
      blank date; a replacement that reuses its own id on the same day; one whose original is
      absent. Pharmacy claim ids are apart from medical ones.
    model: ended_claims
    given:
      - input: source("landed", "medical_claim")
        format: csv
        rows: |
          claim_id,claim_status,claim_frequency_code,original_claim_id,received_date
          first,paid,1,,2025-01-10
          second,denied,7,first,2025-02-10
          third,paid,7,second,2025-03-10
          gone,paid,,,2025-01-10
          void,paid,8,gone,2026-06-01
          kept,paid,,,2025-01-10
          refused,rejected,8,kept,2025-02-10
          again,paid,,,
          again,paid,,,2025-04-10
          own,paid,1,,2025-01-10
          own,paid,7,own,2025-01-10
          orphan,paid,7,absent,2025-01-10
      - input: source("landed", "pharmacy_claim")
        format: csv
        rows: |
          claim_id,claim_status,claim_frequency_code,original_claim_id,received_date
          first,paid,,,2025-01-10
    expect:
      format: csv
      rows: |
        source_table,claim_id,received_on,version_rank,ended_on,ended_because
        medical_claim,first,2025-01-10,0,2025-02-10,replaced by second
        medical_claim,second,2025-02-10,1,2025-03-10,replaced by third
        medical_claim,gone,2025-01-10,0,2026-06-01,voided by void
        medical_claim,again,1900-01-01,0,2025-04-10,superseded by a later version
        medical_claim,own,2025-01-10,0,2025-01-10,superseded by a later version
