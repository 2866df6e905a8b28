"""Loads, runs and journal entries in a line or two of words."""

from typing import TYPE_CHECKING

from semsettle.calendar import ALL_TIME
from semsettle.errors import counted
from semsettle.journal.control import CONTROL, ENROLMENT, REJECTION, RETIREMENT
from semsettle.journal.entries import Entry
from semsettle.journal.openssh import fingerprint
from semsettle.journal.records import LOAD_KINDS, PREPARED, RELEASES, Load, Run, kind_of
from semsettle.workspace.folder import Workspace
from semsettle.workspace.snapshot import Snapshot

if TYPE_CHECKING:
    from assets.runner.running import Outcome

_SUBJECTS = {"withdrawal": "load {load}", REJECTION: "draft {draft}", RETIREMENT: "{name}"}


def describe_load(load: Load) -> str:
    contents = []
    for dataset in load.datasets:
        parts = [part for part in load.parts if part.dataset == dataset]
        text = f"{counted(sum(part.rows for part in parts), 'row')} of {dataset}"
        if parts and parts[0].span != ALL_TIME:
            text += f" from {parts[0].span.first} to {parts[-1].span.last}"
        contents.append(text)
    return f"{load.name}, {' and '.join(contents)}" + (f": {why}" if (why := load.entry.body.get("why")) else "")


def describe_run(run: Run) -> str:
    run_type = f" {run.run_type}" if run.run_type else ""
    waivers = "".join(f", waiving {check} ({why})" for check, why in run.waivers.items())
    subject = f" of {run.arguments['document']} ({run.arguments['reason']})" if "document" in run.arguments else ""
    return f"{run.stage} {run.period}{run_type}{subject}, dated {run.run_date}{waivers}"


def describe_entry(entry: Entry, *, with_kind: bool = False) -> str:
    kind, body = kind_of(entry), entry.body
    if kind in LOAD_KINDS:
        what = describe_load(Load.read(entry))
    elif kind == "run":
        what = describe_run(Run.read(entry))
    elif kind == ENROLMENT:
        what = f"{body['name']} as a {body['role']}, with the key {fingerprint(body['key'])}"
    elif kind == CONTROL:
        what = f"two-person control, for {', '.join(body['people'])}"
    elif kind in _SUBJECTS:
        what = f"{_SUBJECTS[kind].format_map(body)}: {body['why']}"
    else:
        what = ", ".join(f"{key} {value}" for key, value in body.items())
    if (with_kind or entry.kind == PREPARED) and kind not in ("run", CONTROL):
        what = f"{kind} of {what}"
    return f"{what}, released from draft {body[RELEASES]}" if RELEASES in body else what


def describe_draft(draft: Entry) -> str:
    return f"{describe_prepared(draft)}\n{_awaits_release(draft)}"


def describe_prepared(draft: Entry) -> str:
    return "\nWarning: ".join([f"Draft {draft.id}: {describe_entry(draft)}", *draft.body.get("warnings", ())])


def describe_outcome(workspace: Workspace, outcome: "Outcome") -> str:
    run = outcome.run
    if not outcome.is_new:
        return f"No new run: nothing has changed since run {run.id}, {describe_run(run)}."
    lines = [describe_result(workspace.snapshot(), run)]
    if run.is_prepared:
        lines.append(_awaits_release(run.entry))
    elif run.is_draft:
        lines.append(f"  It is a draft and counts nowhere. See its tables with `semsettle show TABLE --run {run.id}`.")
    return "\n".join(lines)


def describe_result(snapshot: Snapshot, run: Run) -> str:
    """A run with its figures, and all that it warned of or waived."""
    figures = ", ".join(f"{name} {value}" for name, value in run.figures.items())
    lines = [
        f"{'Draft' if run.is_prepared else 'Run'} {run.id}: {describe_run(run)}",
        *[f"  {figures}"] * bool(figures),
    ]
    lines += [f"Warning: {warning}" for warning in run.warnings]
    for found in snapshot.verdicts_of(run):
        if (status := found.status(run.waivers)) != "passed":
            lines.append(found.describe(status, run.period))
    return "\n".join(lines)


def _awaits_release(draft: Entry) -> str:
    if draft.signature:
        return f"  It counts for nothing until a second person releases it: semsettle release {draft.id}"
    return f"  It is held, and counts for nothing yet. To look at it and issue it: semsettle release {draft.id}"
