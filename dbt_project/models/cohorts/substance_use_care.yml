models:
  - name: substance_use_care
    description: >-
      One row for each snapshot and stay, or other date of care, with a substance use diagnosis.
