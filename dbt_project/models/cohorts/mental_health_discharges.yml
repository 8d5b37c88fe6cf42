models:
  - name: mental_health_discharges
    description: >-
      One row for each snapshot and discharge for mental illness, and each readmission that
      takes its place.
