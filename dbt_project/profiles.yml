# `withhold` runs dbt inside each run's scratch folder, so the relative paths are that run's own.
quality_withhold:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: warehouse.duckdb
      threads: 1
      config_options:
        autoinstall_known_extensions: false
        autoload_known_extensions: false
      settings:
        preserve_insertion_order: false
    # sqlfluff compiles the models against an empty database.
    lint:
      type: duckdb
      path: ":memory:"
