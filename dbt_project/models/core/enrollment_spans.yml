models:
  - name: enrollment_spans
    description: One row for each unbroken span of enrollment in a plan and contract.

unit_tests:
  - name: spans_merge_within_a_plan_and_contract
    description: >-
      Touching, nested and repeated spans merge; one uncovered day or another plan parts them; a
      product in no contract is no enrollment. March 2025 is month 24303, and two spans don't both
      count it.
    model: enrollment_spans
    given:
      - input: ref("eligibility_rows")
        format: csv
        rows: |
          person_id,organization,contract,span_start,span_end
          a,A,c,2025-01-01,2025-06-30
          a,A,c,2025-01-01,2025-06-30
          a,A,c,2025-02-01,2025-02-28
          a,A,c,2025-07-01,9999-12-31
          b,A,c,2025-03-01,2025-03-10
          b,A,c,2025-03-12,2025-04-30
          b,B,c,2025-05-01,2025-05-31
          b,A,,2025-03-11,2025-03-11
    expect:
      format: csv
      rows: |
        person_id,organization,span_start,span_end,first_new_month
        a,A,2025-01-01,9999-12-31,24301
        b,A,2025-03-01,2025-03-10,24303
        b,A,2025-03-12,2025-04-30,24304
        b,B,2025-05-01,2025-05-31,24305
