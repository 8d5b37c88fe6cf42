models:
  - name: monthly_profile
    description: >-
      One row for each input table, month, plan and claim payer: its records, and how many have a
      member and each watched column. For eligibility, the members enrolled in each measured month.
    config:
      tags: [aggregate]
