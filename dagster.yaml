# What `dagster dev` uses in this folder when DAGSTER_HOME is not set. `semsettle ui` gives a workspace the same.
telemetry:
  enabled: false
nux:
  enabled: false
compute_logs:
  module: dagster._core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
concurrency:
  runs:
    max_concurrent_runs: 1
