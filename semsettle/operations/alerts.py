"""Telling people, once each, of what needs them. Nothing is sent until a channel is set."""

import json
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import date
from functools import partial

from filelock import FileLock

from semsettle.operations.alert_channels import Alert, Channel, cause_of, channels
from semsettle.operations.alert_services import TIMEOUT_SECONDS
from semsettle.operations.due import agenda
from semsettle.operations.failures import STATE, failures, write_state
from semsettle.operations.inbox import refused_files
from semsettle.workspace.drafts import unusual, waiting_drafts
from semsettle.workspace.folder import Workspace
from semsettle.workspace.snapshot import Snapshot


def notify(workspace: Workspace, today: date) -> str | None:
    """Give each channel the alerts that it has not had. Never raises: returns a warning, and tries again next time."""
    if not (wanted := channels()):
        return None
    try:
        (workspace.root / STATE).mkdir(exist_ok=True)
        with FileLock(workspace.root / STATE / "alerts.lock", timeout=3 * TIMEOUT_SECONDS):
            standing = list(alerts(workspace.snapshot(), today))
            causes = _all_at_once(partial(_catch_up, workspace, standing), wanted)
    except Exception as error:
        causes = dict.fromkeys(wanted, cause_of(error))
    warnings = (
        f"Warning: the alert could not be sent ({cause}), and will be tried again. Check {channel.setting}."
        for channel, cause in causes.items()
        if cause
    )
    return "\n".join(dict.fromkeys(warnings)) or None


def send_test(workspace: Workspace) -> dict[Channel, str | None]:
    """Each channel that is set, with the cause if it failed. What each has had is left as it is."""
    return _all_at_once(lambda channel: channel.send(workspace.root.name, []), channels())


def alerts(snapshot: Snapshot, today: date) -> Iterator[Alert]:
    """Each names a run or a file, and the inputs or checks at fault. Reasons stay behind: they can quote figures."""

    def alert(state: str, subject: str, run_type: str | None, cause: Sequence[str]) -> Alert:
        return {"state": state, "subject": subject, "run_type": run_type, "cause": ", ".join(cause) or None}

    for task in agenda(snapshot, today):
        if task.lacks and not task.failure:
            yield alert("late", f"{task.stage.name} {task.period}", task.scheduled.run_type, task.lacks)
    for draft in waiting_drafts(snapshot):
        if run := snapshot.runs.get(draft.id):
            checks = [found.check.name for found in unusual(snapshot.verdicts_of(run))]
            yield alert(
                "held" if checks else "prepared",
                f"{run.stage} {run.period}",
                run.run_type,
                [f"draft {run.id}", *checks],
            )
        else:
            yield alert("prepared", f"draft {draft.id}", None, ())
    for found in failures(snapshot):
        yield alert(
            "late" if found.is_late else "failed", f"{found.stage} {found.period}", found.run_type, found.checks
        )
    for file in refused_files(snapshot.files.root):
        yield alert("refused", file.name, None, ())


def _catch_up(workspace: Workspace, standing: Sequence[Alert], channel: Channel) -> str | None:
    record = workspace.root / STATE / channel.record
    sent: list[Alert] = []
    with suppress(FileNotFoundError, ValueError, TypeError):
        sent = list(json.loads(record.read_bytes()))
    write_state(record, [alert for alert in standing if alert in sent])
    if new := [alert for alert in standing if alert not in sent]:
        if cause := channel.send(workspace.root.name, new):
            return cause
        write_state(record, standing)
    return None


def _all_at_once(work: Callable[[Channel], str | None], wanted: Sequence[Channel]) -> dict[Channel, str | None]:
    """So that a channel which is silent holds up no other."""
    with ThreadPoolExecutor(len(wanted) or 1) as pool:
        return dict(zip(wanted, pool.map(work, wanted), strict=True))
