models:
  - name: member_results
    description: >-
      One row for each member or event of every measure, with the reason if it is left out
      and the evidence.
