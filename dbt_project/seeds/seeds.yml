# Every column is text: dbt would otherwise read the code 00100 as the number 100.
seeds:
  - name: value_sets
    description: >-
      Starter code lists, not NCQA's value sets. One row for each list and code system. `codes`
      holds codes, prefixes and ranges parted by spaces; `_` is any character and `!` an exception.
    config:
      column_types:
        {value_set: string, code_system: string, codes: string, source: string, checked: string}
  - name: drug_rules
    description: The ingredients of each drug list, with the routes and combinations that count.
    config:
      column_types:
        value_set: string
        ingredient: string
        only_routes: string
        not_routes: string
        only_with: string
        not_with: string
        over_mg: string
        source: string
        checked: string
  - name: ndc_products
    description: >-
      The products that hold those ingredients, from the FDA's NDC directory of April 2019.
    config:
      column_types: {substances: string, route: string, strength: string, product_codes: string}
  - name: race_terms
    description: The ways to write each race and ethnicity, in lower case and without punctuation.
    config:
      column_types: {term: string, category: string}
