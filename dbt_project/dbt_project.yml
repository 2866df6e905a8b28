# semsettle copies this project to its cache, adds the sources and key tests that follow from its
# declarations (assets/runner/generated.py), and builds one stage at a time.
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
