models:
  - name: coded_events
    description: >-
      Claim, pharmacy and clinical events in one shape. One row for each record and code in
      a value set.
