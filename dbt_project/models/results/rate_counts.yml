models:
  - name: rate_counts
    description: One row for each contract, organization, measure, year and stratum.
    config:
      tags: [aggregate]
    data_tests:
      - one_row_for_each:
          arguments:
            columns: [contract, organization, measure, year, stratum]
