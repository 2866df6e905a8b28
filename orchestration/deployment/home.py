"""Dagster's home inside a workspace. It holds run history only, and may be deleted."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import dagster as dg
import sqlalchemy as sa
import yaml
from filelock import FileLock

from semsettle.errors import Refusal, chain_of, first_line
from semsettle.team import DATABASE, with_driver
from semsettle.workspace.folder import Workspace
from semsettle.writing import replace_text

UNATTENDED_VARIABLE = "SEMSETTLE_UNATTENDED"
"""The schedules are on when this is 1."""
_SETTINGS = """\
telemetry:
  enabled: false
nux:
  enabled: false
compute_logs:
  module: dagster._core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
"""
_EMBEDDED = """\
concurrency:
  runs:
    max_concurrent_runs: 1
"""
_STORAGE_URL = "SEMSETTLE_DAGSTER_STORAGE"
# A backfill's runs go side by side. Those of schedules and sensors keep their order.
_TEAM = f"""\
storage:
  postgres:
    postgres_url:
      env: {_STORAGE_URL}
concurrency:
  runs:
    max_concurrent_runs: 8
    tag_concurrency_limits:
      - {{key: dagster/schedule_name, limit: 1}}
      - {{key: dagster/sensor_name, limit: 1}}
"""


def dagster_home(workspace: Workspace) -> Path:
    return workspace.root / "dagster" / "team" if workspace.is_team else workspace.root / "dagster"


def open_instance(workspace: Workspace) -> dg.DagsterInstance:
    """Call this before starting any of Dagster's processes, which inherit where a team's storage is."""
    if workspace.is_team:
        os.environ[_STORAGE_URL] = with_driver(DATABASE.address())
    home = dagster_home(workspace)
    home.mkdir(parents=True, exist_ok=True)
    # Two processes that both find Dagster's databases missing would both try to create them.
    with FileLock(home / "setup.lock"):
        if not (settings := home / "dagster.yaml").exists():
            replace_text(settings, _SETTINGS + (_TEAM if workspace.is_team else _EMBEDDED))
        # Dagster would look for the file by a pattern, and so miss it under a folder with brackets in its name.
        return dg.DagsterInstance.local_temp(str(home), overrides=yaml.safe_load(settings.read_bytes()))


@contextmanager
def refusing_storage_faults(workspace: Workspace) -> Iterator[None]:
    """Dagster's databases fail in many wrappings when the disk is full or they are damaged."""
    try:
        yield
    except Refusal:
        raise
    except Exception as error:
        storage_fault = sa.exc.DBAPIError if workspace.is_team else sqlite3.Error
        cause = next((one for one in chain_of(error) if isinstance(one, storage_fault)), None)
        if cause is None:
            raise
        if isinstance(cause, sa.exc.DBAPIError):
            raise Refusal(
                f"Cannot write Dagster's run history in {DATABASE.address().place}: {first_line(cause.orig)}. "
                "Any run reported above is sealed. Check the server, and that this user may create tables in it. "
                "Then run again."
            ) from None
        raise Refusal(
            f"Cannot write Dagster's run history in {dagster_home(workspace)}: {cause}. Any run reported above is "
            "sealed, and nothing else was changed. Check the disk's space and permissions, or delete that folder, "
            "which holds no results. Then run again."
        ) from error
