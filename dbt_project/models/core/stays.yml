models:
  - name: stays
    description: >-
      One row for each snapshot and inpatient stay, with interim bills and transfers collapsed.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [snapshot_id, person_id, admitted_on]

unit_tests:
  - name: a_stay_sums_up_its_claims
    description: >-
      Any nonacute claim makes the stay nonacute, and only the last tells how it ended.
    model: stays
    given:
      - input: ref("stay_claims")
        format: csv
        rows: |
          snapshot_id,person_id,claim_id,admitted_on,discharged_on,is_last,ends_in_death,is_nonacute
          1,p,b,2025-03-01,2025-03-25,false,true,true
          1,p,a,2025-03-01,2025-03-25,true,false,false
    expect:
      format: csv
      rows: |
        last_claim_id,is_nonacute,ends_in_death,evidence
        a,true,false,a; b
