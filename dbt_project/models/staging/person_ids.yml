models:
  - name: person_ids
    description: One row for each alias, with the id that it is merged into.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [alias_id]

unit_tests:
  - name: aliases_end_at_one_id
    description: >-
      A chain is followed to its end, a loop takes its lowest id, and an alias of two people is
      marked.
    model: person_ids
    given:
      - input: source("landed", "person_alias")
        format: csv
        rows: |
          alias_id,person_id
          a,b
          b,c
          c,d
          a,d
          self,self
          x,y
          y,x
          both,p
          both,q
    expect:
      format: csv
      rows: |
        alias_id,person_id,is_ambiguous
        a,d,false
        b,d,false
        c,d,false
        x,x,false
        y,x,false
        both,p,true
