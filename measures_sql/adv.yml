models:
  - name: adv
    description: A dental visit in the year. One row for each member.
    config:
      meta:
        value_sets: [dental_provider, dental_service]
        needs_specialty: true
        numerator_records:
          - value_sets: [dental_provider]
          - value_sets: [dental_service]
            unless: {neither a dental claim nor a dental provider: not is_dental_claim}
    data_tests:
      - measure_shape
