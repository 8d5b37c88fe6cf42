models:
  - name: member_years
    description: >-
      One row for each member, plan, contract and measured year, with months and gaps.

unit_tests:
  - name: months_gaps_and_age
    description: >-
      An open end is 12 months. Both ends of a span are covered days, and an uncovered start or
      end is a gap. Age is by the calendar. With a cut-off in June, six months have been reached.
    model: member_years
    given:
      - input: source("settings", "measure_parameters")
        format: csv
        rows: |
          year,year_start,year_end,cut_off
          2025,2025-01-01,2025-12-31,2025-06-15
      - input: ref("eligibility_rows")
        rows: []
      - input: ref("members")
        format: csv
        rows: |
          person_id,birth_date
          open,1961-01-01
          one_day,1960-12-31
          split,2000-02-29
          gone,2000-01-01
      - input: ref("enrollment_spans")
        format: csv
        rows: |
          person_id,organization,contract,span_start,span_end,first_new_month,last_month
          open,A,c,2020-01-01,9999-12-31,24241,120000
          one_day,A,c,2025-12-01,2025-12-01,24312,24312
          split,A,c,2025-01-01,2025-03-10,24301,24303
          split,A,c,2025-03-12,2025-12-31,24304,24312
          gone,A,c,2024-01-01,2024-12-31,24289,24300
    expect:
      format: csv
      rows: |
        person_id,age,months_enrolled,months_to_date,gaps,uncovered_days,covers_year_end,covers_december
        open,64,12,6,0,0,true,true
        one_day,65,1,0,2,364,false,true
        split,25,12,6,1,1,true,true
