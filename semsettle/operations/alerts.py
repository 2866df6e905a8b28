"""Telling a webhook of late inputs and failed runs. It is off unless SEMSETTLE_WEBHOOK_URL is set."""

import json
import os
import urllib.request
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from urllib.error import HTTPError

from filelock import FileLock

from semsettle.operations.due import agenda
from semsettle.operations.failures import STATE, failures, write_state
from semsettle.operations.inbox import refused_files
from semsettle.workspace.folder import Workspace
from semsettle.workspace.snapshot import Snapshot

URL_VARIABLE = "SEMSETTLE_WEBHOOK_URL"
_TIMEOUT_SECONDS = 5
_MOST_IN_TEXT = 10

Alert = Mapping[str, str | None]


def notify(workspace: Workspace, today: date) -> str | None:
    """Post the alerts that have not been sent. Never raises: returns a warning, and tries again next time."""
    if not (url := os.environ.get(URL_VARIABLE, "").strip()):
        return None
    if not url.lower().startswith(("http://", "https://")):
        return f"Warning: no alert was sent, since {URL_VARIABLE} does not begin with http:// or https://."
    record = workspace.root / STATE / "alerts.json"
    try:
        record.parent.mkdir(exist_ok=True)
        with FileLock(record.with_suffix(".lock"), timeout=3 * _TIMEOUT_SECONDS):
            sent: list[Alert] = []
            with suppress(FileNotFoundError, ValueError, TypeError):
                sent = list(json.loads(record.read_bytes()))
            standing = list(alerts(workspace.snapshot(), today))
            write_state(record, [alert for alert in standing if alert in sent])
            if new := [alert for alert in standing if alert not in sent]:
                _post(url, workspace.root.name, new)
                write_state(record, standing)
    except Exception as error:
        # The address may hold a secret, and some errors quote it.
        cause = f"HTTP {error.code}" if isinstance(error, HTTPError) else type(error).__name__
        return f"Warning: the alert could not be sent ({cause}), and will be tried again. Check {URL_VARIABLE}."
    return None


def alerts(snapshot: Snapshot, today: date) -> Iterator[Alert]:
    """Each names a run or a file, and the inputs or checks at fault. Reasons stay behind: they can quote figures."""

    def alert(state: str, subject: str, run_type: str | None, cause: Sequence[str]) -> Alert:
        return {"state": state, "subject": subject, "run_type": run_type, "cause": ", ".join(cause) or None}

    for task in agenda(snapshot, today):
        if task.lacks and not task.failure:
            yield alert("late", f"{task.stage.name} {task.period}", task.scheduled.run_type, task.lacks)
    for found in failures(snapshot):
        yield alert(
            "late" if found.is_late else "failed", f"{found.stage} {found.period}", found.run_type, found.checks
        )
    for file in refused_files(snapshot.files.root):
        yield alert("refused", file.name, None, ())


def _post(url: str, workspace: str, new: Sequence[Alert]) -> None:
    lines = [f"{a['subject']}: {a['state']}" + (f" ({a['cause']})" if a["cause"] else "") for a in new[:_MOST_IN_TEXT]]
    rest = [f"and {len(new) - _MOST_IN_TEXT} more"] if new[_MOST_IN_TEXT:] else []
    text = "\n".join([f"semsettle, workspace {workspace}:", *lines, *rest])
    # Chat tools read angle brackets as links and mentions.
    body = {"text": text.replace("<", "(").replace(">", ")"), "workspace": workspace, "alerts": new}
    request = urllib.request.Request(url, json.dumps(body).encode(), {"Content-Type": "application/json"})
    urllib.request.build_opener(_NoRedirects).open(request, timeout=_TIMEOUT_SECONDS).close()


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, *_: object, **__: object) -> None:
        """Alerts go to the address that was set and no other."""
