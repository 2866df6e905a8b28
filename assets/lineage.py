"""What each asset is drawn from.

A year's proposal reads how earlier years went, and those followed from earlier proposals. A graph has no circles, so
the loop is cut at the year's end: what a year leaves gathers in one asset, and the next year starts from another.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from assets.catalog import catalog
from assets.runner.rules import Rules, rules_of
from semsettle.stages import Input, Stage


def op_name(stage: Stage) -> str:
    return stage.name.replace("-", "_")


@dataclass(frozen=True)
class Cycle:
    """A yearly stage whose proposal the regulators decide on."""

    stage: Stage
    decisions: str

    @property
    def earlier_years(self) -> str:
        return f"{op_name(self.stage)}_earlier_years"

    @property
    def year_end(self) -> str:
        return f"{op_name(self.stage)}_year_end"

    @property
    def looks_back_at(self) -> list[str]:
        """What it reads of earlier years, or as known on its own date, which is before its year."""
        return [read.table for read in self.stage.inputs if read.dated or _is_earlier(read)]

    @property
    def proposal(self) -> list[str]:
        """The tables in which the stage ends."""
        rules = rules_of(self.stage.name)
        used = {name for table in rules.tables for name in rules.built_from(table.name)}
        return [table.name for table in rules.tables if table.name not in used]


@cache
def cycles() -> Mapping[str, Cycle]:
    """By stage. The one that proposes is the one that can read only earlier years' decisions."""
    decided_by = {name: dataset.time for name, dataset in catalog().datasets.items() if "proposal_run" in dataset.types}
    return {
        stage.name: Cycle(stage, read.table)
        for stage in catalog().stages.values()
        for read in stage.inputs
        if decided_by.get(read.table) == stage.period_column and _is_earlier(read)
    }


@cache
def parents() -> Mapping[str, list[str]]:
    """Every asset, with those that it is drawn from."""
    found: dict[str, list[str]] = {name: [] for name in catalog().datasets}
    for rules in map(rules_of, catalog().stages):
        found |= {table.name: _table_parents(rules, table.name) for table in rules.tables}
    for cycle in cycles().values():
        own = {table.name for table in catalog().tables_of(cycle.stage.name)}
        found[cycle.earlier_years] = []
        found[cycle.decisions] = cycle.proposal
        found[cycle.year_end] = sorted(set(cycle.looks_back_at) - own)
    return found


def drawn_as(stage: Stage, table: str) -> str:
    """The asset through which a stage is shown to read one of its inputs."""
    cycle = cycles().get(stage.name)
    return cycle.earlier_years if cycle and table in cycle.looks_back_at else table


def group_of(asset: str) -> str:
    """A stage is a group, and so is a decision and a year's end. An input is beside its reader, if it has only one."""
    if table := catalog().tables.get(asset):
        return op_name(catalog().stages[table.stage])
    if parents()[asset]:
        return asset
    readers = {group_of(child) for child, names in parents().items() if asset in names}
    return "shared_inputs" if len(readers) > 1 else next(iter(readers), "settings")


def _is_earlier(read: Input) -> bool:
    return read.window.unit is None and read.window.last is not None and read.window.last < 0


def _table_parents(rules: Rules, table: str) -> list[str]:
    own = {each.name for each in rules.tables}
    read, built = rules.reads(table), rules.built_from(table)
    # What a stage reads of its own earlier runs is left out, unless a year's end stands between.
    return sorted((read & built) | ({drawn_as(rules.stage, name) for name in read - built} - own))
