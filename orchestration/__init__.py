"""Dagster definitions and the command line."""

import atexit
import gc
import os

os.environ["DAGSTER_DISABLE_TELEMETRY"] = "1"

# Importing the frameworks makes millions of objects that all stay. At the default threshold the
# collector spends seconds going through them again and again.
gc.set_threshold(200_000, 20, 20)
# It would go through them all once more as the process ends.
atexit.register(gc.freeze)
