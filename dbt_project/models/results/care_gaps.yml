models:
  - name: care_gaps
    description: One row for each member or event that missed a numerator in the scored year.
