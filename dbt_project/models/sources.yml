# Python fills both schemas before dbt starts. pipeline/ingest describes the landed columns, and
# pipeline/warehouse/settings.py the settings.
sources:
  - name: landed
    schema: "{{ '' if target.schema == 'main' else target.schema ~ '_' }}landed"
    tables:
      - name: eligibility
      # Dropping repeats costs more than most scans of this table, and few models mind them.
      # So here they stay, and `is_no_repeat` leaves them out.
      - name: medical_claim
      - name: pharmacy_claim
      - name: immunization
      - name: lab_result
      - name: observation
      - name: provider_attribution
      - name: provider
      - name: drug
      - name: fda_product
      - name: person_alias
      - name: person_race
      - name: screening

  - name: settings
    schema: "{{ '' if target.schema == 'main' else target.schema ~ '_' }}settings"
    tables:
      - name: run
        description: One row of what holds for the whole run.
      - name: measure_parameters
        description: >-
          One row for each contract, measure and year, with its population and parameters. A
          snapshot is a year, its cut-off and whether denied claims count.
      - name: repeated_lines
        description: The medical claim lines that repeat an earlier one, by file and place in it.
      - name: products
        description: The plan and contract of each payer and product in the input.
      - name: care_system_names
        description: The one spelling of each care system in the input.
      - name: code_lists
        description: The value sets that the run needs, and the code lists that fill each.
      - name: own_codes
        description: The codes of the lists that the user replaced.
      - name: transition_days
        description: The attested days that a plan has for a health risk screening.
