"""Where Dagster runs: its home, its servers and a team's workers.

`dispatch` and `workers` need the `team` extra.
"""
