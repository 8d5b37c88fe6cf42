models:
  - name: eligibility_rows
    description: >-
      One row for each row of eligibility, under merged ids, with its plan and contract.
