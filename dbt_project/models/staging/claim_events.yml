models:
  - name: claim_events
    description: >-
      One row for each medical claim line and code in a value set, with the days on which
      it stands.

unit_tests:
  - name: lines_carry_their_date_provider_and_lifetime
    description: >-
      A line takes its own date, else the claim's; an alias is merged; a void never stands; the
      rendering NPI outranks the billing one; surgery is kept only in the ED.
    model: claim_events
    given:
      - input: source("landed", "medical_claim")
        format: csv
        rows: |
          claim_id,person_id,claim_start_date,claim_line_start_date,hcpcs_code,place_of_service_code,rendering_npi,billing_npi,claim_status,claim_frequency_code
          dated,old,2025-03-01,2025-03-02,99393,11,,known,paid,
          ended,p,2025-03-01,,99393,11,other,known,paid,
          void,p,2025-03-01,,99393,11,,,paid,8
          stitches,p,2025-03-01,,12001,23,,,denied,
          office,p,2025-03-01,,12001,11,,,paid,
      - input: ref("code_matches")
        format: csv
        rows: |
          value_set,code_system,code,is_everyday
          well_care,hcpcs,99393,false
          outpatient,hcpcs,99393,true
          ed_surgery,hcpcs,12001,false
      - input: ref("specialties")
        format: csv
        rows: |
          specialty_key,is_primary_care,is_dental
          known,true,false
      - {input: 'source("settings", "repeated_lines")', rows: []}
      - input: ref("person_ids")
        format: csv
        rows: |
          alias_id,person_id
          old,p
      - input: ref("inpatient_claims")
        rows: []
      - input: ref("ended_claims")
        format: csv
        rows: |
          source_table,claim_id,received_on,version_rank,ended_on
          medical_claim,ended,1900-01-01,0,2025-06-01
    expect:
      format: csv
      rows: |
        record_id,person_id,value_set,event_date,is_primary_care,known_until
        dated,p,well_care,2025-03-02,true,9999-12-31
        ended,p,well_care,2025-03-01,false,2025-06-01
        void,p,well_care,2025-03-01,false,1900-01-01
        stitches,p,ed_surgery,2025-03-01,false,9999-12-31
