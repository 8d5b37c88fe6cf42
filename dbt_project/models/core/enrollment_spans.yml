models:
  - name: enrollment_spans
    description: One row for each unbroken span of enrollment in a plan and contract.
