"""Loads, runs and journal entries in a line or two of words."""

from typing import TYPE_CHECKING

from semsettle.calendar import ALL_TIME
from semsettle.errors import counted, listing
from semsettle.journal.entries import Entry
from semsettle.journal.records import Load, Run
from semsettle.workspace.folder import Workspace
from semsettle.workspace.snapshot import Snapshot

if TYPE_CHECKING:
    from assets.runner.running import Outcome


def describe_load(load: Load) -> str:
    contents = []
    for dataset in load.datasets:
        parts = [part for part in load.parts if part.dataset == dataset]
        text = f"{counted(sum(part.rows for part in parts), 'row')} of {dataset}"
        if parts and parts[0].span != ALL_TIME:
            text += f" from {parts[0].span.first} to {parts[-1].span.last}"
        contents.append(text)
    return f"{load.name}, {' and '.join(contents)}"


def describe_run(run: Run) -> str:
    run_type = f" {run.run_type}" if run.run_type else ""
    waivers = "".join(f", waiving {check} ({why})" for check, why in run.waivers.items())
    subject = f" of {run.arguments['document']} ({run.arguments['reason']})" if "document" in run.arguments else ""
    return f"{run.stage} {run.period}{run_type}{subject}, dated {run.run_date}{waivers}"


def describe_entry(snapshot: Snapshot, entry: Entry) -> str:
    if entry.id in snapshot.loads:
        return describe_load(snapshot.loads[entry.id])
    if entry.id in snapshot.runs:
        return describe_run(snapshot.runs[entry.id])
    if entry.kind == "withdrawal":
        return f"load {entry.body['load']}: {entry.body['why']}"
    return ", ".join(f"{key} {value}" for key, value in entry.body.items())


def describe_outcome(workspace: Workspace, outcome: "Outcome") -> str:
    run = outcome.run
    if not outcome.is_new:
        return f"No new run: nothing has changed since run {run.id}, {describe_run(run)}."
    figures = ", ".join(f"{name} {value}" for name, value in run.figures.items())
    lines = [f"Run {run.id}: {describe_run(run)}", *([f"  {figures}"] if figures else [])]
    if run.is_draft:
        lines.append(f"  It is a draft and counts nowhere. See its tables with `semsettle show TABLE --run {run.id}`.")
    lines += [f"Warning: {warning}" for warning in run.warnings]
    for found in workspace.snapshot().verdicts_of(run):
        if (status := found.status(run.waivers)) != "passed":
            lines += [f"{'Waived' if status == 'waived' else 'Warning from'} {found.check.name}:"]
            lines += [
                listing(found.problems, found.count),
                *([f"  {found.check.remedy}"] if status == "warned" else []),
            ]
    return "\n".join(lines)
