models:
  - name: clinical_events
    description: One row for each immunization, lab result or observation and value set.
