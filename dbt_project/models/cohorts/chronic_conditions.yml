models:
  - name: chronic_conditions
    description: >-
      One row for each snapshot, member and group of chronic conditions, with the day it was
      shown.
