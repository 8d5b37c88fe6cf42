# `withhold` runs dbt inside each run's scratch folder, so the relative paths are that run's own.
quality_withhold:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: warehouse.duckdb
      # One model plans and commits while the other keeps the cores busy.
      threads: 2
      config_options:
        autoinstall_known_extensions: false
        autoload_known_extensions: false
      settings:
        preserve_insertion_order: false
        # Events are joined to a handful of snapshots by date. Comparing is quicker than sorting.
        nested_loop_join_threshold: 1000
        # The file is scratch until it is published, and publishing flushes it.
        fsync_mode: none
        checkpoint_threshold: 1GB
    # sqlfluff compiles the models against an empty database.
    lint:
      type: duckdb
      path: ":memory:"
