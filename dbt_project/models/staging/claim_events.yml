models:
  - name: claim_events
    description: >-
      One row for each medical claim line and code in a value set, with the days on which
      it stands.
