models:
  - name: drug_matches
    description: One row for each dispensed NDC and value set that holds it.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [ndc_code, value_set]

unit_tests:
  - name: drugs_match_by_ingredient_route_and_strength
    description: >-
      A nasal spray is no controller, a low dose is no antidepressant, and one name inside another
      is no match.
    model: drug_matches
    given:
      - input: ref("drug_rules")
        format: csv
        rows: |
          value_set,ingredient,only_routes,over_mg
          controller,fluticasone,inhal respiratory,
          antidepressant,doxepin,,6
          antidepressant,citalopram,,
      - input: source("settings", "code_lists")
        format: csv
        rows: |
          value_set,code_list
          controller,controller
          antidepressant,antidepressant
      - input: source("settings", "own_codes")
        rows: []
      - input: ref("code_rules")
        rows: []
      - input: ref("code_matches")
        rows: []
      - input: ref("drugs")
        format: csv
        rows: |
          ndc_code,substances,route,strength
          inhaler,fluticasone propionate,respiratory (inhalation),
          spray,fluticasone propionate,nasal,
          sleep,doxepin hydrochloride,oral,6
          mood,doxepin hydrochloride,oral,10
          other,escitalopram oxalate,oral,
    expect:
      format: csv
      rows: |
        ndc_code,value_set,drug
        inhaler,controller,fluticasone
        mood,antidepressant,doxepin
