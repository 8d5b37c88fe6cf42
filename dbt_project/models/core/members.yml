models:
  - name: members
    description: One row for each person, with the race that the hierarchy assigns.
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [person_id]

unit_tests:
  - name: race_follows_the_hierarchy
    description: >-
      Races on any row count. White is non-Hispanic only, Hispanic given as a race is ethnicity,
      and the second source is used only where eligibility has none. The latest span gives the
      birth date.
    model: members
    given:
      - input: ref("eligibility_rows")
        format: csv
        rows: |
          person_id,span_start,birth_date,race,ethnicity
          two_rows,2024-01-01,2000-05-05,white,
          two_rows,2025-01-01,2000-01-01,black,
          first,2025-01-01,2000-01-01,black,
          first,2025-01-01,2000-01-01,native,
          white_hispanic,2025-01-01,2000-01-01,white,hispanic
          black_hispanic,2025-01-01,2000-01-01,black,hispanic
          as_race,2025-01-01,2000-01-01,hispanic,
          filled,2025-01-01,2000-01-01,,
          outranked,2025-01-01,2000-01-01,white,no
      - input: source("landed", "person_race")
        format: csv
        rows: |
          person_id,race,ethnicity
          filled,asian,
          outranked,black,hispanic
      - input: ref("person_ids")
        rows: []
      - input: ref("race_texts")
        format: csv
        rows: |
          race_text,is_native_american,is_asian_pacific,is_black,is_white,is_hispanic,is_not_hispanic
          native,true,false,false,false,false,false
          asian,false,true,false,false,false,false
          black,false,false,true,false,false,false
          white,false,false,false,true,false,false
          hispanic,false,false,false,false,true,false
          no,false,false,false,false,false,true
    expect:
      format: csv
      rows: |
        person_id,birth_date,race_stratum,is_hispanic,is_multiracial
        two_rows,2000-01-01,black,false,true
        first,2000-01-01,native_american,false,true
        white_hispanic,2000-01-01,,true,false
        black_hispanic,2000-01-01,black,true,false
        as_race,2000-01-01,,true,false
        filled,2000-01-01,asian_pacific,false,false
        outranked,2000-01-01,white,false,false
