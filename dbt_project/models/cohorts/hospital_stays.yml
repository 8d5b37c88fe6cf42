models:
  - name: hospital_stays
    description: >-
      One row for each snapshot and hospital stay that begins in the year, as an index admission
      or a readmission.
