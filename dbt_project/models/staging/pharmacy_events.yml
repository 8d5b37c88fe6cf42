models:
  - name: pharmacy_events
    description: One row for each fill and value set, with the days on which it stands.
