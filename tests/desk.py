"""A workspace to work in as an analyst would."""

import os
import shutil
import subprocess
import sys
import textwrap
from dataclasses import replace
from datetime import date
from pathlib import Path
from uuid import uuid4

from click.testing import CliRunner

from assets.catalog import catalog
from assets.runner.planning import Request
from assets.runner.running import run_stage
from orchestration.cancelling import cancellation_of
from orchestration.cli import main
from semsettle.intake.load import load_files
from semsettle.intake.options import Options
from semsettle.workspace.database import records
from semsettle.workspace.folder import Workspace
from semsettle.workspace.query import reading, run_query

ROOT = Path(__file__).parent.parent


def quiet(_):
    pass


def environment(**extra):
    return os.environ | {"PYTHONPATH": str(ROOT)} | extra


def command(*arguments, **env):
    """Run semsettle in a process of its own. A `run` costs several seconds of imports this way."""
    words = [sys.executable, "-m", "orchestration", *map(str, arguments)]
    return subprocess.run(words, env=environment(**env), capture_output=True, text=True, check=False)


class Desk:
    def __init__(self, root):
        self.root = root
        self.workspace = Workspace.open(root, catalog())

    @classmethod
    def create(cls, root):
        Workspace.create(root, catalog())
        return cls(root)

    def copy(self, folder):
        return Desk(shutil.copytree(self.root, folder / f"copy-{uuid4().hex[:8]}"))

    @property
    def snapshot(self):
        return self.workspace.snapshot()

    def file(self, name, text):
        """Write indented CSV text to a file beside the workspace."""
        path = self.root.parent / f"files-{uuid4().hex[:8]}" / name
        path.parent.mkdir()
        path.write_text(textwrap.dedent(text).strip() + "\n", encoding="utf-8")
        return path

    def load(self, options=None, **datasets):
        """Load CSV text for each dataset, and return the loads' ids."""
        paths = [self.file(f"{name}.csv", text) for name, text in datasets.items()]
        return [done.load.id for done in load_files(self.workspace, paths, options or Options(), quiet)]

    def request(self, stage, periods, run_type=None, on=None, waive=(), today=None):
        declared = catalog().stage(stage)
        run_date = date.fromisoformat(on) if on else None
        request = Request(declared, declared.periods(periods), run_type, run_date, dict.fromkeys(waive, "agreed"))
        return replace(request, today=date.fromisoformat(today)) if today else request

    def run(self, *arguments, **options):
        """Run a stage with the real runner, dbt and checks, but without Dagster around them."""
        return list(run_stage(self.workspace, self.request(*arguments, **options), quiet))

    def cancel(self, document, today, why="wrong"):
        """Cancel a document on a given day, without Dagster."""
        request = replace(cancellation_of(self.snapshot, document, why), today=date.fromisoformat(today))
        [outcome] = run_stage(self.workspace, request, quiet)
        return outcome.run

    def rows(self, query):
        with reading() as connection:
            return records(run_query(self.snapshot, connection, query))

    def lines(self, query):
        """A query's rows as CSV lines, with no header."""
        done = self.cli("sql", query, "--format", "csv")
        assert done.exit_code == 0, done.output
        return done.stdout.splitlines()[1:]

    def cli(self, *arguments):
        """Call the command line in this process."""
        return CliRunner().invoke(main, ["--workspace", str(self.root), *map(str, arguments)], catch_exceptions=False)
