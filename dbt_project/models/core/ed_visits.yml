models:
  - name: ed_visits
    description: One row for each snapshot, member and date with an ED visit in the year.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [snapshot_id, person_id, event_date]

unit_tests:
  - name: one_visit_a_date
    description: >-
      An exclusion on any ED claim marks the date, but not a secondary diagnosis or one on another
      claim. A visit becomes a stay from the day before admission. An inpatient line is no visit.
    model: ed_visits
    given:
      - input: source("settings", "measure_parameters")
        format: csv
        rows: |
          model,snapshot_id,year,year_start,year_end,cut_off,count_denied_claims
          amb_ed,1,2025,2025-01-01,2025-12-31,2026-05-31,false
      - input: ref("coded_events")
        format: csv
        rows: |
          record_id,event_date,value_set,diagnosis_position,is_inpatient,person_id,claim_status,known_from,known_until
          a,2025-01-05,ed,,false,p,paid,1900-01-01,9999-12-31
          b,2025-01-05,ed,,false,p,paid,1900-01-01,9999-12-31
          b,2025-01-05,behavioral_diagnosis,1,false,p,paid,1900-01-01,9999-12-31
          c,2025-02-05,ed,,false,p,paid,1900-01-01,9999-12-31
          c,2025-02-05,behavioral_diagnosis,2,false,p,paid,1900-01-01,9999-12-31
          office,2025-02-05,behavioral_diagnosis,1,false,p,paid,1900-01-01,9999-12-31
          d,2025-03-08,ed_surgery,,false,p,paid,1900-01-01,9999-12-31
          e,2025-03-09,ed,,false,p,paid,1900-01-01,9999-12-31
          f,2025-03-12,ed,,false,p,paid,1900-01-01,9999-12-31
          g,2025-04-05,ed,,true,p,paid,1900-01-01,9999-12-31
          h,2025-05-05,ed,,false,p,paid,1900-01-01,9999-12-31
          h,2025-05-05,poisoning,1,false,p,paid,1900-01-01,9999-12-31
          h,2025-05-05,poisoning_with_substance_use,2,false,p,paid,1900-01-01,9999-12-31
          i,2024-12-31,ed,,false,p,paid,1900-01-01,9999-12-31
      - input: ref("stays")
        format: csv
        rows: |
          snapshot_id,person_id,admitted_on,discharged_on,evidence
          1,p,2025-03-10,2025-03-12,stay
    expect:
      format: csv
      rows: |
        event_date,has_ed_code,is_behavioral,evidence,stay_evidence
        2025-01-05,true,true,a; b,
        2025-02-05,true,false,c,
        2025-03-08,false,false,d,
        2025-03-09,true,false,e,stay
        2025-03-12,true,false,f,stay
        2025-05-05,true,true,h,
