models:
  - name: code_rules
    description: One row for each code or range of the code lists that the run needs.

unit_tests:
  - name: entries_become_ranges
    description: >-
      Dots go, a LOINC hyphen is no range, an edition fills its value set, and a user's list
      replaces the shipped one.
    model: code_rules
    given:
      - input: ref("value_sets")
        format: csv
        rows: |
          value_set,code_system,codes
          illness_2012,icd-9-cm,295-299 300.3 !296.9
          test,loinc,2335-8
          replaced,hcpcs,99201
          unwanted,hcpcs,99999
      - input: source("settings", "own_codes")
        format: csv
        rows: |
          value_set,code_system,code
          replaced,hcpcs,00100
      - input: source("settings", "code_lists")
        format: csv
        rows: |
          value_set,code_list
          illness,illness_2012
          test,test
          replaced,replaced
    expect:
      format: csv
      rows: |
        value_set,low,high,is_exception,includes_children
        illness,295,299,false,true
        illness,3003,3003,false,true
        illness,2969,2969,true,true
        test,2335-8,2335-8,false,false
        replaced,00100,00100,false,false
