"""What Dagster's web interface would show."""

from contextlib import contextmanager

import dagster as dg
from dagster._core.remote_origin import InProcessCodeLocationOrigin
from dagster._core.types.loadable_target_origin import LoadableTargetOrigin
from dagster._core.workspace.context import WorkspaceProcessContext
from dagster._core.workspace.load_target import InProcessWorkspaceLoadTarget
from dagster_graphql.test.utils import execute_dagster_graphql

from orchestration.automation.sensors import journal_sensor
from orchestration.deployment.home import open_instance

_CAUGHT_UP = "Dagster shows all that is in the journal."


def follow_journal(desk):
    """Tick the sensor until it has caught up."""
    with open_instance(desk.workspace) as instance, dg.build_sensor_context(instance) as context:
        assert _CAUGHT_UP in (journal_sensor(desk.workspace)(context).skip_message for _ in range(5))


def materialised(desk, asset):
    """Each materialisation's partition and run, oldest first."""
    with open_instance(desk.workspace) as instance:
        records = instance.fetch_materializations(dg.AssetKey(asset), limit=99, ascending=True).records
    return [(r.partition_key, r.asset_materialization.metadata["semsettle_run"].value) for r in records]


def observed(desk, asset):
    with open_instance(desk.workspace) as instance:
        records = instance.fetch_observations(dg.AssetKey(asset), limit=99, ascending=True).records
    return [record.asset_observation for record in records]


@contextmanager
def graphql(desk, monkeypatch):
    """Ask the web server's own API, without the server."""
    monkeypatch.setenv("SEMSETTLE_WORKSPACE", str(desk.root))
    origin = InProcessCodeLocationOrigin(LoadableTargetOrigin(module_name="orchestration.definitions"))
    with (
        open_instance(desk.workspace) as instance,
        WorkspaceProcessContext(instance, InProcessWorkspaceLoadTarget(origin)) as process,
    ):
        yield lambda query: execute_dagster_graphql(process.create_request_context(), query).data
