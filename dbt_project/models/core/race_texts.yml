models:
  - name: race_texts
    description: One row for each race or ethnicity text in the input, with what it says.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [race_text]

unit_tests:
  - name: texts_hold_several_terms
    description: >-
      Terms are parted by ; or |, punctuation does not matter, and an unknown term is marked.
    model: race_texts
    given:
      - input: ref("eligibility_rows")
        format: csv
        rows: |
          race,ethnicity
          black/african-american|white,not hispanic
          2106-3; martian,
      - input: source("landed", "person_race")
        format: csv
        rows: |
          race
          hispanic
      - input: ref("race_terms")
        format: csv
        rows: |
          term,category
          black african american,black
          white,white
          2106 3,white
          hispanic,hispanic
          not hispanic,not_hispanic
    expect:
      format: csv
      rows: |
        race_text,is_black,is_white,is_hispanic,has_unknown_term
        black/african-american|white,true,true,false,false
        not hispanic,false,false,false,false
        2106-3; martian,false,true,false,true
        hispanic,false,false,true,false
