semsettle:
  target: run
  outputs:
    run:
      type: duckdb
      # The run's private database, which the runner has already opened and configured. dbt takes the
      # catalog's name from the end of the path, and an in-memory catalog is always called memory.
      path: ":memory:{{ var('database', '') }}/memory"
      threads: 1
      # A run that fails throws its whole database away.
      disable_transactions: true
      # Otherwise dbt would keep that database in memory after the run.
      keep_open: false
