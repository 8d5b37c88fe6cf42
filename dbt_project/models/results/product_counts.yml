models:
  - name: product_counts
    description: One row for each rate and product, where a price depends on the product.
    config:
      tags: [aggregate]
