models:
  - name: deliveries
    description: One row for each snapshot, member and delivery date.
