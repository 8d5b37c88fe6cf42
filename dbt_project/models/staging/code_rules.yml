models:
  - name: code_rules
    description: One row for each code or range of the code lists that the run needs.
