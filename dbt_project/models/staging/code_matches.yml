models:
  - name: code_matches
    description: One row for each code in use and value set that holds it.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [value_set, code_system, code]

unit_tests:
  - name: codes_match_in_their_own_system
    description: >-
      A numeric range holds no category II code, a diagnosis includes its children but not an
      exception, V22 is pregnancy only in ICD-9, and `_` is any character.
    model: code_matches
    given:
      - input: ref("code_rules")
        format: csv
        rows: |
          value_set,code_list,code_system,low,high,is_exception,includes_children
          surgery,surgery,hcpcs,10040,69979,false,false
          vaccine,vaccine,cvx,10,10,false,false
          pregnancy,pregnancy,icd-9-cm,V22,V22,false,true
          pregnancy,pregnancy,icd-10-cm,O00,O9A,false,true
          alcohol,alcohol,icd-10-cm,F101,F101,false,true
          alcohol,alcohol,icd-10-cm,F1011,F1011,true,true
          infarction,infarction,icd-9-cm,410_1,410_1,false,true
      - input: ref("codes_in_use")
        format: csv
        rows: |
          code_system,code
          hcpcs,10040
          hcpcs,69979
          hcpcs,69980
          hcpcs,1036F
          hcpcs,3044F
          cvx,10
          cvx,106
          icd-9-cm,V221
          icd-10-cm,V220XXA
          icd-10-cm,O9A111
          icd-10-cm,P000
          icd-10-cm,F1010
          icd-10-cm,F1011
          icd-9-cm,41071
          icd-9-cm,41072
    expect:
      format: csv
      rows: |
        value_set,code
        surgery,10040
        surgery,69979
        vaccine,10
        pregnancy,V221
        pregnancy,O9A111
        alcohol,F1010
        infarction,41071
