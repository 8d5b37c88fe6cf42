models:
  - name: adv
    description: A dental visit in the year. One row for each member.
    config:
      meta:
        value_sets: [dental_provider, dental_service]
        needs_specialty: true
    data_tests:
      - measure_shape
