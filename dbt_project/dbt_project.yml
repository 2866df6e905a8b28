# A run builds one stage of this project at a time. To build one yourself, use `semsettle dbt` (docs/dbt.md).
name: semsettle
profile: semsettle
# Nobody reads the queries of a private database, so they need no comment that says whose they are.
query-comment: null

flags:
  send_anonymous_usage_stats: false

models:
  semsettle:
    +materialized: table

# The runner decides what a failure means: each check declares a level, and some can be waived.
data_tests:
  semsettle:
    +severity: warn
