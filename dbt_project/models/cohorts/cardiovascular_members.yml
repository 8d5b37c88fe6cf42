models:
  - name: cardiovascular_members
    description: One row for each snapshot and member with cardiovascular disease.
