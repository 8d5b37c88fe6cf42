models:
  - name: frail_members
    description: One row for each snapshot and member with frailty and advanced illness.
