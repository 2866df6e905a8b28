"""The demo: each scheme generates its part of a market and runs it as a user would."""

import importlib
import random
import shlex
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any

import polars as pl

from assets.catalog import catalog
from assets.demo import Rows
from assets.report import write_report
from assets.runner.planning import Request
from assets.scheme import schemes
from orchestration.cancelling import cancellation_of
from orchestration.launch import launch
from semsettle.errors import Refusal
from semsettle.intake.load import load_files
from semsettle.intake.options import Options
from semsettle.intake.templates import write_templates
from semsettle.workspace.database import records
from semsettle.workspace.folder import Workspace
from semsettle.workspace.query import reading, run_query


@dataclass
class Player:
    """An `assets.demo.Demo` that works through the same code as the commands."""

    workspace: Workspace
    progress: Callable[[str], None]
    summary: list[str] = field(default_factory=list)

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

    def run(self, stage: str, periods: str, run_type: str | None = None, on: date | None = None) -> None:
        self.progress(f"Running {stage} {periods}")
        declared = self.workspace.catalog.stage(stage)
        self._launch(Request(declared, declared.periods(periods), run_type, on))

    def cancel(self, document: str, reason: str, on: date) -> None:
        self.progress(f"Cancelling {document}")
        self._launch(replace(cancellation_of(self.workspace.snapshot(), document, reason), run_date=on))

    def _launch(self, request: Request) -> None:
        launch(self.workspace, request, lambda _: None, lambda _: None)

    def rows(self, query: str) -> list[dict[str, Any]]:
        with reading() as connection:
            return records(run_query(self.workspace.snapshot(), connection, query))

    def say(self, line: str) -> None:
        self.summary.append(line)


def play_demo(folder: Path, progress: Callable[[str], None]) -> list[str]:
    """Build the demo in a new folder and return its summary."""
    if folder.exists() and any(folder.iterdir()):
        raise Refusal(f"{folder} is not empty. Name a new folder: semsettle demo DIR")
    player = Player(Workspace.create(folder, catalog()), progress)
    write_templates(folder / "templates", catalog())
    for scheme in schemes():
        importlib.import_module(f"assets.demo.{scheme.name}").play(player)
    index = write_report(player.workspace, progress)
    return [
        "A generated market: no name or figure in it is real.",
        "Its files stop at a fixed date, so `status` shows the periods since then as late.",
        "",
        *player.summary,
        "",
        "Where to look:",
        f"  The report, for a browser: {index}",
        f"  Invoices, statements and submissions: {index.parent}",
        f"  export SEMSETTLE_WORKSPACE={shlex.quote(str(player.workspace.root))}",
        "  semsettle status",
        "  semsettle show charge_rate",
        "  semsettle ui",
    ]
