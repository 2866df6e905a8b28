"""A stage's part of the dbt project: its models, data tests and macros, and its other rules."""

import pkgutil
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from functools import cache, cached_property
from graphlib import TopologicalSorter
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from assets.catalog import catalog
from assets.runner.project import Node, project
from semsettle.checks import Check, Level
from semsettle.contracts import Table
from semsettle.stages import Stage
from semsettle.workspace.files import sha256

if TYPE_CHECKING:
    from expectations.gate import Suite
    from expectations.unusual.comparison import Comparison


@dataclass(frozen=True)
class Rules:
    stage: Stage
    models: Mapping[str, Node]
    """Its result tables and the working models behind them, each after those that it reads."""
    tests: Mapping[str, Node]

    @property
    def tables(self) -> list[Table]:
        return [catalog().tables[name] for name in self.models if name in catalog().tables]

    @property
    def checks(self) -> list[Check]:
        """Its data tests, causes before effects. One that is shared is shown on the stage's first table."""
        tables = [table.name for table in self.tables]
        return [
            Check(
                name=test.name,
                about=test.about,
                tool="dbt",
                level=Level(test.meta["level"]),
                table=test.meta["table"] if test.meta["table"] in tables else tables[0],
                remedy=test.meta["remedy"],
                awaits=test.meta["awaits"],
            )
            for test in self.tests.values()
        ]

    def reads(self, model: str) -> set[str]:
        """The datasets and result tables that a model is made from, looking through working models."""
        node = self.models[model]
        found = {table for source, table in (s.split(".") for s in node.sources) if source != "run"}
        for parent in node.models:
            found |= {parent} if parent in catalog().tables else self.reads(parent)
        return found

    def built_from(self, model: str) -> set[str]:
        """Every model that is built before this one for its sake."""
        return {name for parent in self.models[model].models for name in (parent, *self.built_from(parent))}

    @cached_property
    def record(self) -> dict[str, Any]:
        """The rules as they are sealed with each run."""
        used = {macro for node in (*self.models.values(), *self.tests.values()) for macro in node.macros}
        return {
            "models": {name: asdict(node) for name, node in self.models.items()},
            "tests": {name: asdict(node) for name, node in self.tests.items()},
            "macros": {name: project().macros[name] for name in used},
            "library": {module: _source_hashes(module) for module in self.stage.library},
            "expectations": self._expectations(),
            "contracts": self._contracts(),
        }

    def _expectations(self) -> dict[str, Any]:
        suite = suite_of(self.stage)
        compared = (comparison.rule for comparison in comparisons_of(self.stage))
        return {rule.name: rule.record for rule in (*suite.inputs, *suite.results, *compared)}

    def _contracts(self) -> dict[str, Any]:
        """Of each table that it makes and each dataset that it reads, what decides the rows and their types."""
        read = {declared.table for declared in self.stage.inputs}
        return {
            **{table.name: {"types": table.types, "key": table.key} for table in self.tables},
            **{
                d.name: {"types": d.types, "key": d.key, "time": d.time or d.calendar_year, "until": d.until}
                for d in catalog().datasets.values()
                if d.name in read
            },
        }


def suite_of(stage: Stage) -> "Suite":
    """Its own expectations, and that of VAT if it charges any."""
    from expectations.vat import vat_plausible

    suite: Suite = pkgutil.resolve_name(stage.suite)
    if not any(parameter.name == "vat_ie_pct" for parameter in stage.parameters):
        return suite
    [ledger] = (table.name for table in catalog().tables_of(stage.name) if table.numbered)
    return replace(suite, inputs=(*suite.inputs, vat_plausible(ledger)))


def comparisons_of(stage: Stage) -> tuple["Comparison", ...]:
    from expectations.unusual.stages import COMPARISONS

    return COMPARISONS.get(stage.name, ())


@cache
def rules_of(stage: str) -> Rules:
    """A stage builds its tables and all that they ref. It runs each test that refs nothing else."""
    nodes = project().models
    parents: dict[str, list[str]] = {}
    waiting = [table.name for table in catalog().tables_of(stage)]
    for name in waiting:
        if name not in parents:
            parents[name] = nodes[name].models
            waiting += parents[name]
    order = list(TopologicalSorter(parents).static_order())
    tests = [test for test in project().tests.values() if test.models and set(test.models) <= set(order)]
    tests.sort(key=lambda test: (max(map(order.index, test.models)), test.name))
    return Rules(catalog().stages[stage], {name: nodes[name] for name in order}, {t.name: t for t in tests})


def _source_hashes(module: str) -> dict[str, str]:
    spec = find_spec(module)
    assert spec is not None
    file = Path(str(spec.origin))
    files = file.parent.rglob("*.py") if spec.submodule_search_locations else [file]
    return {path.relative_to(file.parent).as_posix(): sha256(path) for path in files}
