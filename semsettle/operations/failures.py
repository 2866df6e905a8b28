"""The last failure of each stage and period. A refusal leaves the journal alone, so these are kept beside it."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import date
from pathlib import Path

from semsettle.calendar import Period, parse_period
from semsettle.errors import Refusal
from semsettle.journal.records import DRAFT
from semsettle.workspace.snapshot import Snapshot
from semsettle.writing import replace_text

STATE = "state"
"""The workspace's folder for what may be deleted at any time."""


@dataclass(frozen=True)
class Failure:
    stage: str
    period: str
    run_type: str | None
    failed_on: date
    after_entry: int
    """The journal's last entry when the attempt began."""
    reason: str
    checks: tuple[str, ...] = ()
    is_late: bool = False
    """The calendar called for the run, and all that it lacked was something to load."""


def failures(snapshot: Snapshot) -> list[Failure]:
    """Those that no later run has made good."""
    found = []
    for file in sorted(_folder(snapshot.files.root).glob("*.json")):
        with suppress(OSError, ValueError, LookupError, TypeError, Refusal):  # A damaged record is as good as deleted.
            body = json.loads(file.read_bytes())
            body |= {"failed_on": date.fromisoformat(body["failed_on"]), "checks": tuple(body["checks"])}
            failure = Failure(**body)
            stage, period = snapshot.catalog.stages[failure.stage], parse_period(failure.period)
            runs = snapshot.history(stage.name, period, drafts=failure.run_type == DRAFT)
            if not (any(run.id > failure.after_entry for run in runs) or stage.frozen(snapshot, period)):
                found.append(failure)
    return found


def record(root: Path, failure: Failure) -> None:
    with suppress(OSError):  # A full disk must not hide the failure itself.
        write_state(_file(root, failure.stage, failure.period, failure.run_type == DRAFT), asdict(failure))


def clear(root: Path, stage: str, period: Period | str, run_type: str | None) -> None:
    """Forget a period's failures. A draft that succeeds says nothing about a run that counts."""
    for is_draft in {True, run_type == DRAFT}:
        with suppress(OSError):
            _file(root, stage, str(period), is_draft).unlink()


def write_state(file: Path, value: object) -> None:
    replace_text(file, json.dumps(value, default=str, indent=1))


def _folder(root: Path) -> Path:
    return root / STATE / "failures"


def _file(root: Path, stage: str, period: str, is_draft: bool) -> Path:
    return _folder(root) / f"{stage}.{period.replace('/', '-')}{'.draft' if is_draft else ''}.json"
