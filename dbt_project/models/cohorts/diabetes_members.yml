models:
  - name: diabetes_members
    description: One row for each snapshot and member with a sign of diabetes.
