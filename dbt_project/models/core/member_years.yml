models:
  - name: member_years
    description: >-
      One row for each member, plan, contract and measured year, with months and gaps.
