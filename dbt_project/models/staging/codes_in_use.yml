models:
  - name: codes_in_use
    description: One row for each code in the input.
