models:
  - name: blood_pressures
    description: One row for each snapshot, member and date with both pressures.
