"""The three pages of a sealed run: its explanation, its checks and its lineage."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from semsettle.audit.explain import explain
from semsettle.audit.notes import run_note
from semsettle.audit.tree import Step
from semsettle.checks import Verdict
from semsettle.documents.document import Document
from semsettle.documents.register import Register
from semsettle.journal.records import Pin, Run
from semsettle.report.content import Chapter, Grid, Invoice, RunLink, grid
from semsettle.report.lineage import lineage
from semsettle.report.pages import is_current, stamp_of, write_page
from semsettle.workspace.snapshot import Snapshot

Describe = Callable[[Verdict], object | None]
"""Data Docs' account of a verdict, if it has one."""
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_PAGES = {"run.html": "", "checks.html": "-checks", "lineage.html": "-lineage"}


@dataclass(frozen=True)
class RunPages:
    snapshot: Snapshot
    folder: Path
    run: Run
    documents: Sequence[Document]

    @property
    def stamp(self) -> str:
        latest = self.snapshot.latest(self.run.stage, self.run.period)
        return stamp_of(self.run.entry.hash, latest and latest.id, [(str(p.path), p.title) for p in self.documents])

    def path(self, template: str) -> Path:
        return self.folder / f"run-{self.run.id}{_PAGES[template]}.html"

    def are_current(self) -> bool:
        stamp = self.stamp
        return all(is_current(self.path(template), stamp) for template in _PAGES)

    def write(
        self, register: Register, chapters: Sequence[Chapter], invoices: Sequence[Invoice], describe: Describe
    ) -> None:
        snapshot, run = self.snapshot, self.run
        workings: dict[str, list[Grid]] = {}
        for chapter in chapters if invoices else ():
            for number, grids in chapter.workings(snapshot, run).items():
                workings.setdefault(number, []).extend(grids)
        verdicts = snapshot.verdicts_of(run)
        rules = snapshot.files.read_json(run.rules_file)
        values = {
            "root": "../",
            "run": run,
            "note": run_note(snapshot, run),
            "stage": snapshot.catalog.stages.get(run.stage),
            "documents": self.documents,
            "invoices": invoices,
            "names": participant_names(snapshot, run.pins.get("participants")) if invoices else {},
            "workings": workings,
            "tree": self._tree(chapters),
            "rows_of": _rows_of,
            "checks": [(found, found.status(run.waivers), describe(found)) for found in verdicts],
            "rules": rules,
            "figures": {name: Decimal(v) if _NUMBER.fullmatch(v) else v for name, v in run.figures.items()},
            "picture": lineage(snapshot, run),
            "inputs": self._inputs(),
        }
        for template in _PAGES:
            write_page(register, run.entry, self.path(template), template, self.stamp, **values)

    def _tree(self, chapters: Sequence[Chapter]) -> Step | None:
        """One tree for the whole run. A tree for each invoice would repeat most of it, at many times the cost."""
        table = next((c.explained[self.run.stage] for c in chapters if self.run.stage in c.explained), "")
        if table not in self.run.tables or not self.run.tables[table].rows:
            return None
        return explain(self.snapshot, [table], self.run.id).tree

    def _inputs(self) -> Grid:
        rows: list[tuple[object, ...]] = []
        for table, pin in self.run.pins.items():
            for number in pin.entries:
                if load := self.snapshot.loads.get(number):
                    rows.append((table, f"load {number}", load.name, load.entry.who, load.entry.at))
                elif run := self.snapshot.runs.get(number):
                    rows.append((table, RunLink(number), f"{run.stage} {run.period}", run.entry.who, run.entry.at))
        return Grid("What the run read", ("Table", "Entry", "From", "By", "At"), rows)


def participant_names(snapshot: Snapshot, pin: Pin | None = None) -> Mapping[str, str]:
    """As pinned, or else as now in force."""
    return {row["participant_id"]: row["name"] for row in snapshot.fetch(snapshot.sql("participants", pin))}


def _rows_of(step: Step) -> Grid:
    return grid("", {column: column for column in step.columns}, step.rows)
