models:
  - name: visit_events
    description: >-
      One row for each line of an everyday visit or X-ray that a measure could use, in the shape of
      claim_events but with no value set.

unit_tests:
  - name: everyday_visits_are_kept_where_they_can_matter
    description: >-
      On a claim with a listed diagnosis, or for a member with an ED visit under any of their ids.
    model: visit_events
    given:
      - input: source("landed", "medical_claim")
        format: csv
        rows: |
          claim_id,person_id,hcpcs_code
          diagnosed,p,99213
          plain,p,99213
          after-ed,old,99213
      - input: ref("claim_events")
        format: csv
        rows: |
          record_id,person_id,value_set,diagnosis_position
          diagnosed,p,asthma,2
          emergency,q,ed,
      - input: source("settings", "code_lists")
        rows: [{value_set: asthma, gives_context: true}]
      - input: ref("code_matches")
        rows: [{value_set: outpatient, code_system: hcpcs, code: "99213", is_everyday: true}]
      - {input: 'source("settings", "repeated_lines")', rows: []}
      - input: ref("person_ids")
        rows: [{alias_id: old, person_id: q}]
      - {input: ref("specialties"), rows: []}
      - {input: ref("inpatient_claims"), rows: []}
      - {input: ref("ended_claims"), rows: []}
    expect:
      rows: [{record_id: diagnosed, person_id: p}, {record_id: after-ed, person_id: q}]
