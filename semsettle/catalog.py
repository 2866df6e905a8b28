"""Everything that the installed schemes declare."""

from collections.abc import Mapping
from dataclasses import dataclass

from semsettle.contracts import Dataset, Table
from semsettle.errors import unknown
from semsettle.parameters import Parameter
from semsettle.stages import Stage


@dataclass(frozen=True)
class Catalog:
    datasets: Mapping[str, Dataset]
    parameters: Mapping[str, Parameter]
    stages: Mapping[str, Stage]
    tables: Mapping[str, Table]

    def dataset(self, name: str) -> Dataset:
        if name not in self.datasets:
            raise unknown("dataset", name, self.datasets)
        return self.datasets[name]

    def stage(self, name: str) -> Stage:
        if name not in self.stages:
            raise unknown("stage", name, self.stages)
        return self.stages[name]

    def declared(self, name: str) -> Dataset | Table | None:
        """An input or a result. A sealed run may name one that this release does not know."""
        return self.tables.get(name) or self.datasets.get(name)

    def tables_of(self, stage: str) -> list[Table]:
        return [table for table in self.tables.values() if table.stage == stage]
