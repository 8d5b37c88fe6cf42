models:
  - name: fault_profile
    description: >-
      One row for each kind of fault and table or code system: how many codes, corrections,
      services, fills, rows, members or aliases have it, and how many there are.
    config:
      tags: [aggregate]
