models:
  - name: stay_claims
    description: One row for each snapshot and inpatient claim, with the dates of its stay.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [snapshot_id, person_id, claim_id]

unit_tests:
  - name: claims_collapse_into_stays
    description: >-
      A claim joins by the latest end so far, up to a day after it. The admission and discharge
      dates outrank the claim's. A late, ended or denied claim is no part of a stay.
    model: stay_claims
    given:
      - input: source("settings", "measure_parameters")
        format: csv
        rows: |
          model,snapshot_id,year,year_start,year_end,cut_off,count_denied_claims
          amb_ed,1,2025,2025-01-01,2025-12-31,2026-05-31,false
      - input: ref("coded_events")
        rows: []
      - input: ref("inpatient_claims")
        format: csv
        rows: |
          person_id,claim_id,start_date,end_date,admission_date,discharge_date,claim_status,known_from,known_until
          p,long,2025-03-03,2025-03-20,2025-03-01,,paid,2025-04-01,9999-12-31
          p,nested,2025-03-05,2025-03-06,,,paid,2025-04-01,9999-12-31
          p,transfer,2025-03-21,2025-03-31,,2025-03-25,paid,2026-05-31,9999-12-31
          p,apart,2025-03-27,2025-03-28,,,paid,2025-04-01,2026-06-01
          p,late,2025-03-26,2025-03-26,,,paid,2026-06-01,9999-12-31
          p,ended,2025-03-26,2025-03-26,,,paid,2025-04-01,2026-05-31
          p,denied,2025-03-26,2025-03-26,,,denied,2025-04-01,9999-12-31
    expect:
      format: csv
      rows: |
        claim_id,admitted_on,discharged_on,is_last
        long,2025-03-01,2025-03-25,false
        nested,2025-03-01,2025-03-25,false
        transfer,2025-03-01,2025-03-25,true
        apart,2025-03-27,2025-03-28,true
