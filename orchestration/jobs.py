"""A stage as a Dagster job, and a request as the configuration of one of its runs."""

from typing import Any

import dagster as dg

from assets.catalog import catalog
from assets.lineage import op_name
from assets.partitions import partition_key
from assets.runner.attempts import Mode
from assets.runner.planning import Request
from semsettle.stages import Stage

QUIET = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}


def run_config(request: Request, mode: Mode = Mode.ISSUE) -> dict[str, Any]:
    run_date = request.run_date.isoformat() if request.run_date else None
    options: dict[str, Any] = {"type": request.run_type, "date": run_date, "waive": dict(request.waivers)}
    options |= {"due": mode is Mode.DUE, "hold": mode is Mode.HOLD, "arguments": dict(request.arguments)}
    return {"ops": {op_name(request.stage): {"config": {key: value for key, value in options.items() if value}}}}


def partitioning(request: Request) -> dict[str, Any]:
    """The arguments that tell Dagster a request's period, or its range."""
    first, last = partition_key(request.periods[0]), partition_key(request.periods[-1])
    if first == last:
        return {"partition_key": first}
    return {"tags": {"dagster/asset_partition_range_start": first, "dagster/asset_partition_range_end": last}}


def stage_job(stage: Stage) -> Any:
    selection = [table.name for table in catalog().tables_of(stage.name)]
    return dg.define_asset_job(f"run_{op_name(stage)}", selection, description=stage.about)
