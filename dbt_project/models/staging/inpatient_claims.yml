models:
  - name: inpatient_claims
    description: One row for each claim version with a room and board line.
