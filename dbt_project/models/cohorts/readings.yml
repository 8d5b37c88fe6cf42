models:
  - name: readings
    description: >-
      One row for each snapshot, member, date and kind of HbA1c, LDL or blood pressure test.
