"""Runs on Celery workers. Only `sharing` may be imported without the `team` extra."""
