"""The demo: each scheme generates its part of a market and runs it as a user would."""

import importlib
import os
import random
import shlex
import shutil
import textwrap
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

import polars as pl

from assets.catalog import catalog
from assets.demo import ACTS, Rows
from assets.demo.timeline import Timeline, require_playable
from assets.report import write_report
from assets.runner.attempts import Mode, attempt
from assets.runner.planning import Request
from assets.runner.running import Outcome
from assets.scheme import schemes
from orchestration.cancelling import cancellation_of
from orchestration.cli.follower import following
from orchestration.launch import launch
from semsettle import calendar
from semsettle.calendar import Period
from semsettle.errors import Refusal
from semsettle.intake.load import load_files
from semsettle.intake.options import Options
from semsettle.intake.templates import write_templates
from semsettle.journal.records import Run
from semsettle.operations import alert_channels
from semsettle.operations.due import due
from semsettle.workspace.database import records
from semsettle.workspace.folder import Workspace
from semsettle.workspace.query import reading, run_query

_WIDTH = 100


@dataclass
class Player:
    """An `assets.demo.Demo` that works through the same code as the commands."""

    workspace: Workspace
    progress: Callable[[str], None]
    tell_follower: Callable[[], None] | None = None
    """With a follower to tell Dagster, a run need not wait for Dagster to record it."""
    today: date = field(default_factory=calendar.today)
    summary: list[str] = field(default_factory=list)
    events: list[tuple[str, str]] = field(default_factory=list)

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline.up_to(self.today, self.workspace.snapshot())

    def random(self, topic: str) -> random.Random:
        return random.Random(f"semsettle demo {topic}")

    def load(self, label: str, **datasets: Rows) -> None:
        self.progress(f"Loading generated files: {label}")
        folder = self.workspace.root / "generated" / label
        folder.mkdir(parents=True)
        for name, rows in datasets.items():
            frame = rows if isinstance(rows, pl.DataFrame) else pl.DataFrame(rows, infer_schema_length=None)
            frame.write_csv(folder / f"{name}.csv", datetime_format="%Y-%m-%dT%H:%M:%SZ")
        load_files(self.workspace, [folder], Options(), lambda _: None)

    def run(self, stage: str, periods: str, run_type: str | None = None, *, hold: bool = False) -> list[Run]:
        self.progress(f"Running {stage} {periods}{f' ({run_type})' if run_type else ''}")
        declared = self.workspace.catalog.stage(stage)
        return self._run(Request(declared, declared.periods(periods), run_type), Mode.HOLD if hold else Mode.ISSUE)

    def due(self, stage: str, run_type: str | None = None) -> dict[Period, date]:
        runs = due(self.workspace.snapshot(), self.workspace.catalog.stage(stage), self.today)
        return {run.period: run.due_on for run in runs if run.run_type == run_type}

    def cancel(self, document: str, reason: str) -> None:
        self.progress(f"Cancelling {document}")
        self._run(cancellation_of(self.workspace.snapshot(), document, reason), Mode.ISSUE)

    def _run(self, request: Request, mode: Mode) -> list[Run]:
        """Only Dagster's own run can show it a draft, so one that may be held goes through it."""
        outcomes: list[Outcome] = []
        if self.tell_follower and mode is Mode.ISSUE:
            outcomes += attempt(self.workspace, request, lambda _: None)
        else:
            launch(self.workspace, request, lambda _: None, outcomes.append, mode)
        if self.tell_follower and request.periods[1:]:  # Its every look has a cost, which one period would not repay.
            self.tell_follower()
        return [outcome.run for outcome in outcomes]

    def rows(self, query: str) -> list[dict[str, Any]]:
        with reading() as connection:
            return records(run_query(self.workspace.snapshot(), connection, query))

    def say(self, line: str) -> None:
        self.summary.append(line)

    def point_out(self, event: str, command: str) -> None:
        self.events.append((event, command))


def play_demo(folder: Path, day: date, progress: Callable[[str], None]) -> list[str]:
    """Build a market that runs up to `day` in a new folder, and return the closing words."""
    if folder.exists() and any(folder.iterdir()):
        raise Refusal(f"{folder} is not empty. Name a new folder: semsettle demo DIR")
    require_playable(day)
    for variable in alert_channels.VARIABLES:  # A generated market's troubles must not reach a real team.
        os.environ.pop(variable, None)
    parts = [importlib.import_module(f"assets.demo.{scheme.name}") for scheme in schemes()]
    workspace = Workspace.create(folder, catalog())
    with _emptied_on_failure(workspace.root), calendar.as_of(day):
        with following(workspace.root) as tell_follower:
            player = Player(workspace, progress, tell_follower)
            write_templates(folder / "templates", catalog())
            for act in (getattr(part, name) for name in ACTS for part in parts if hasattr(part, name)):
                act(player)
            progress("Writing the documents")
        index = write_report(workspace, progress)
    return _closing_words(player, index)


@contextmanager
def _emptied_on_failure(folder: Path) -> Iterator[None]:
    """So that the same command can be given again."""
    try:
        yield
    except BaseException:
        for made in list(folder.iterdir()):
            if made.is_dir():
                shutil.rmtree(made, ignore_errors=True)
            else:
                made.unlink()
        raise


def _closing_words(player: Player, index: Path) -> list[str]:
    lines = [
        f"A generated market, settled up to {player.today}. No name or figure in it is real.",
        "",
        *player.summary,
        "",
        "Where to look:",
        f"  The report, for a browser: {index}",
        f"  Invoices, statements and submissions: {index.parent}",
        f"  The files that were loaded: {player.workspace.root / 'generated'}",
        "",
        f"  export SEMSETTLE_WORKSPACE={shlex.quote(str(player.workspace.root))}",
    ]
    status = "status" if player.today == calendar.today() else f"status --date {player.today}"
    for event, command in (
        ("What is settled, and whether anything is due or late.", status),
        *player.events,
        ("Dagster's lineage and runs.", "ui"),
    ):
        lines += ["", *textwrap.wrap(event, _WIDTH, initial_indent="  # ", subsequent_indent="  # ")]
        lines.append(f"  semsettle {command}")
    return lines
