"""What Dagster does unasked: schedules, sensors, and ending killed runs."""
