"""Celery workers on Redis, with dagster-celery's executor and task.

Its executor is used, and not its launcher, because a step can be delivered a second time and a started run cannot.
Sealing makes the second delivery harmless: it finds nothing left to do, or is overtaken.
"""

import logging
import os
import socket
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import dagster as dg
from celery import Celery, signals
from dagster_celery import celery_executor
from dagster_celery.make_app import make_app
from dagster_celery.tasks import create_task
from kombu.exceptions import OperationalError
from redis import RedisError

from orchestration.deployment.home import open_instance, refusing_storage_faults
from semsettle.errors import Refusal, first_line
from semsettle.journal.entries import user
from semsettle.journal.location import TEAM_FILE
from semsettle.team import BROKER, read_id
from semsettle.workspace.folder import Workspace

_REPLY_SECONDS = (1, 5)
_USER_HEADER = "semsettle_user"


def on_workers(workspace: Workspace) -> dg.ExecutorDefinition:
    url = BROKER.address().url
    signals.before_task_publish.connect(_send_user)
    # Given by a function, the URL is in no run's stored configuration.
    config = {"broker": url, "backend": url, "config_source": _settings(workspace)}
    executor: dg.ExecutorDefinition = celery_executor.configured(lambda _: config, config_schema={})
    return executor


def count_workers(workspace: Workspace) -> int:
    with refusing_broker_faults(), _app(_settings(workspace)) as app:
        for seconds in _REPLY_SECONDS:
            if replies := app.control.ping(timeout=seconds):
                return len(replies)
    return 0


def work(workspace: Workspace, retry_after: int) -> None:
    """Take one step at a time, until stopped."""
    os.environ["SEMSETTLE_WORKSPACE"] = str(workspace.root)
    settings = _settings(workspace)
    settings["broker_transport_options"]["visibility_timeout"] = retry_after
    app = _app(settings)
    with refusing_broker_faults(), app.connection_for_read() as connection:
        connection.ensure_connection(max_retries=1)
    with refusing_storage_faults(workspace):
        open_instance(workspace).dispose()
    create_task(app, resultrepr_maxsize=1)
    logging.getLogger("great_expectations").setLevel(logging.WARNING)
    warnings.filterwarnings("ignore", ".*is currently in beta")
    signals.task_prerun.connect(_act_for_user)
    name = f"worker-{os.getpid()}@{socket.gethostname()}"
    options = ["--concurrency=1", "--loglevel=INFO", "--without-mingle", "--without-gossip"]
    app.worker_main(["--quiet", "worker", f"--hostname={name}", *options])


@contextmanager
def refusing_broker_faults() -> Iterator[None]:
    try:
        yield
    except (OperationalError, RedisError) as error:
        raise Refusal(
            f"Cannot use Redis at {BROKER.address().place}: {first_line(error)}. Check the server and "
            f"{BROKER.variable}. Without that variable, runs are made on this machine."
        ) from None


def _app(settings: dict[str, Any]) -> Celery:
    url = BROKER.address().url
    return make_app({"broker": url, "backend": url, "config_source": settings})


def _settings(workspace: Workspace) -> dict[str, Any]:
    own_keys = {"global_keyprefix": f"semsettle-{read_id(workspace.root / TEAM_FILE)}:"}
    looking_for_lost_work = {"unacked_restore_interval": 5, "unacked_restore_throttle": 1, "unacked_mutex_expire": 10}
    return {
        "broker_transport_options": {**own_keys, **looking_for_lost_work, "max_retries": 3},
        "result_backend_transport_options": own_keys,
        # A step stays in Redis until it is done, so that it outlives its worker.
        "task_acks_late": True,
        "task_reject_on_worker_lost": True,
        "worker_prefetch_multiplier": 1,
        "worker_deduplicate_successful_tasks": True,
        "worker_cancel_long_running_tasks_on_connection_loss": False,
    }


def _send_user(headers: dict[str, Any], **_: Any) -> None:
    headers[_USER_HEADER] = user()


def _act_for_user(task: Any, **_: Any) -> None:
    """The journal names who asked for a run, and not the worker's account."""
    os.environ["SEMSETTLE_USER"] = task.request.get(_USER_HEADER) or ""
