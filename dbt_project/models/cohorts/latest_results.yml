models:
  - name: latest_results
    description: >-
      One row for each snapshot, member and kind of lab test, with the year's latest result.
