models:
  - name: drugs
    description: One row for each dispensed NDC and source that describes it.
