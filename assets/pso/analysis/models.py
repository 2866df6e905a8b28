"""The levy's dbt models, evaluated on the tables in force without dbt, so that an analysis repeats no formula."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from jinja2 import Environment, StrictUndefined, Template

from assets.catalog import DBT_PROJECT
from semsettle.workspace.snapshot import Snapshot

_MACROS = ("money", "split", "calendar", "pso")
_JINJA = Environment(undefined=StrictUndefined)


@dataclass(frozen=True)
class Models:
    snapshot: Snapshot
    given: Mapping[str, str]
    """Queries that take the place of some models."""

    def sql(self, model: str) -> str:
        """One query for a model, with all that it refs."""
        steps: dict[str, str] = {}
        last = self._ref(steps, model)
        return "with " + ", ".join(f"{step} as ({sql}\n)" for step, sql in steps.items()) + f" from {last}"

    def _ref(self, steps: dict[str, str], model: str) -> str:
        if (step := f"model_{model}") not in steps:
            steps[step] = self.given.get(model) or _template(model).render(
                _macros(), ref=partial(self._ref, steps), source=lambda _, table: f"({self.snapshot.sql(table)})"
            )
        return step


@cache
def _template(model: str) -> Template:
    [file] = (DBT_PROJECT / "models").rglob(f"{model}.sql")
    return _JINJA.from_string(file.read_text(encoding="utf-8"))


@cache
def _macros() -> dict[str, Any]:
    """As one template, in which they can call one another."""
    texts = ((DBT_PROJECT / "macros" / f"{name}.sql").read_text(encoding="utf-8") for name in _MACROS)
    return vars(_JINJA.from_string("".join(texts)).module)
