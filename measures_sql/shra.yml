models:
  - name: shra
    description: >-
      A health risk screening soon after enrollment. One row for each new enrollment in a
      product.
    config:
      meta:
        value_sets: []
        tables: [screening]
        parameters:
          screening_days:
            about: >-
              The last day for the screening. The attestation shra_transition_days can raise
              it to 120.
            default: 75
            pattern: '[0-9]{1,3}'
    data_tests:
      - measure_shape
