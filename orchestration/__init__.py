"""Dagster definitions and the command line."""

import atexit
import gc
import os

os.environ["DAGSTER_DISABLE_TELEMETRY"] = "1"


def _collect_more_often(_phase: str, _details: dict[str, int]) -> None:
    gc.set_threshold(200_000)
    gc.callbacks.remove(_collect_more_often)


# Importing the frameworks makes over a million objects that all stay, and by default the collector spends seconds
# going through them again and again. So its first collection comes later than the end of a small run.
gc.set_threshold(2_000_000, 20, 20)
gc.callbacks.append(_collect_more_often)
# It would go through them all once more as the process ends.
atexit.register(gc.freeze)
