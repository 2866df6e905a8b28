"""The command that computes sealed runs again."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from orchestration.cli.options import format_option, open_workspace, opened_pack, workspace_option
from orchestration.cli.terminal import print_rows, progress, say
from semsettle.errors import Refusal, counted

if TYPE_CHECKING:
    from assets.runner.replay.outcome import Replayed
    from semsettle.journal.records import Code

_COLUMNS = ("run_id", "stage", "period", "run_type", "result", "rows", "differing", "changed_rules", "failed_checks")


@click.command()
@click.argument("target", metavar="[RUN | PACK]", required=False)
@click.option("--all", "every", is_flag=True, help="Every run of the workspace or the pack.")
@click.option("--from-originals", is_flag=True, help="Read the inputs again from the files as they were loaded.")
@click.option("--sealed-rules", is_flag=True, help="Use the code that each run and load sealed, not today's.")
@click.option("--trust-code", is_flag=True, help="Let --sealed-rules run a pack's own code, with your permissions.")
@click.option(
    "--python",
    type=click.Path(exists=True, dir_okay=False, executable=True, path_type=Path),
    metavar="PATH",
    help="The Python for --sealed-rules, if the sealed code needs other versions of its frameworks.",
)
@format_option
@workspace_option
def replay(
    target: str | None,
    every: bool,
    from_originals: bool,
    sealed_rules: bool,
    trust_code: bool,
    python: Path | None,
    form: str,
) -> None:
    """Compute sealed runs again from their own inputs, and compare every row.

    This shows what the installed rules would give. With --sealed-rules it shows that each run follows from the
    rules of its own day.
    """
    is_pack = target is not None and not target.isdigit() and (Path(target).is_file() or target.endswith(".zip"))
    if not is_pack and every == bool(target):
        raise click.UsageError("Name one run or a pack, or give --all.")
    if (trust_code or python) and not sealed_rules:
        raise click.UsageError("--trust-code and --python go with --sealed-rules.")
    from assets.runner.replay import replaying
    from semsettle.audit.address import find_run

    options = replaying.ReplayOptions(
        from_originals=from_originals,
        sealed_rules=sealed_rules,
        trust_code=trust_code or not is_pack,
        python=str(python.absolute()) if python else None,
    )
    with ExitStack() as stack, progress() as step:
        if is_pack:
            opened = stack.enter_context(opened_pack(Path(str(target))))
            snapshot, target = opened.verified(), str(opened.run_id)
            opened.require_replayable(every=every, from_originals=from_originals)
            if opened.participant:
                say(opened.caution)
        else:
            snapshot = open_workspace().snapshot()
        runs = list(snapshot.runs.values()) if every else [find_run(snapshot, str(target))]
        step(f"Replaying {counted(len(runs), 'run')}")
        found = replaying.replay(snapshot, runs, options, step)
    print_rows(_COLUMNS, map(_row, found), form)
    for note in _notes(found, sealed_rules):
        say(note)
    if wrong := [one for one in found if one.result != "same"]:
        lines = [line for one in wrong for line in _describe(one)]
        lines.append(f"{len(wrong):,} of {counted(len(found), 'run')} did not replay as sealed.")
        if sealed_rules and not python:
            behind = {n for one in wrong for pin in one.run.pins.values() for n in pin.entries if from_originals}
            loads = [load for load in snapshot.loads.values() if load.id in behind]
            lines += _framework_advice([*(one.run.code for one in wrong), *(load.code for load in loads)])
        elif not sealed_rules and (from_originals or any(one.changed_rules for one in wrong)):
            lines.append("To use the code that each run and load sealed, add --sealed-rules.")
        raise Refusal("\n".join(lines))
    say(f"Replayed {counted(len(found), 'run')}. Every row is as it was sealed.")


def _row(one: "Replayed") -> tuple[Any, ...]:
    run, comparison = one.run, one.comparison
    rows = sum(table.rows for table in run.own_tables.values())
    names = (", ".join(one.changed_rules), ", ".join(comparison.failed_checks))
    return run.id, run.stage, str(run.period), run.run_type, one.result, rows, comparison.differing, *names


def _notes(found: Sequence["Replayed"], sealed_rules: bool) -> Iterator[str]:
    for one in found:
        for check, problems in one.comparison.failed_checks.items():
            yield f"{_named(one)} does not pass the check {check} as it now stands:\n{problems}"
    if changed := [one for one in found if one.changed_rules]:
        versions = ", ".join(sorted({one.run.code.version for one in changed}))
        yield (
            f"The installed rules differ from those that sealed {counted(len(changed), 'run')} (semsettle {versions}). "
            f"This replay used the {'sealed' if sealed_rules else 'installed'} ones."
        )


def _describe(one: "Replayed") -> list[str]:
    return [f"{_named(one)} {one.result}. {one.comparison.failure or ''}".strip(), *one.comparison.differences]


def _named(one: "Replayed") -> str:
    return f"Run {one.run.id} ({one.run.stage} {one.run.period})"


def _framework_advice(codes: Sequence["Code"]) -> list[str]:
    from assets.runner.replay.sealed_code import has_other_frameworks, sealed_frameworks

    if not (code := next(filter(has_other_frameworks, codes), None)):
        return []
    versions = sealed_frameworks(code)
    python = ".".join(versions.pop("python", "3.11").split(".")[:2])
    return [
        f"The installed frameworks are not those under which semsettle {code.version} sealed it. To use those:",
        f"  python{python} -m venv sealed-env",
        f"  sealed-env/bin/pip install {' '.join(f'{name}=={version}' for name, version in versions.items())}",
        "Then add --python sealed-env/bin/python.",
    ]
