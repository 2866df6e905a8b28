"""Running expectations on small frames drawn from a run's private database."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from threading import Lock
from typing import Any

import great_expectations as gx
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)
from great_expectations.datasource.fluent import PandasDatasource
from great_expectations.util import convert_to_json_serializable

from semsettle.checks import PROBLEMS_KEPT, Check, Level, Verdict
from semsettle.workspace.database import Connection

_ONE_AT_A_TIME = Lock()
"""Great Expectations keeps the frame under validation in one engine, so two threads would judge each other's."""


@dataclass(frozen=True)
class Rule:
    """One expectation of each row of a frame."""

    name: str
    about: str
    table: str
    """The result on which it is shown."""
    frame: str
    """A query with a `period` column. It must be small: a profile of a large table, never the table."""
    expect: Any
    problem: str
    """SQL on the frame's columns that says what is wrong with a row."""
    remedy: str
    """What to do. `{period}` and `{year}` stand for those of the run."""
    level: Level = Level.BLOCKING
    may_be_empty: bool = False
    """A row expectation passes on no rows, so a period with none fails unless this is set."""
    awaits: str = ""

    @property
    def check(self) -> Check:
        return Check(self.name, self.about, "great_expectations", self.level, self.table, self.remedy, self.awaits)

    @cached_property
    def record(self) -> dict[str, Any]:
        """All that decides whether it passes, as it is sealed with each run."""
        configuration = self.expect.configuration.to_json_dict()
        return {
            "frame": self.frame,
            "type": configuration["type"],
            "kwargs": configuration["kwargs"],
            "level": self.level,
            "may_be_empty": self.may_be_empty,
        }


@dataclass(frozen=True)
class Suite:
    inputs: tuple[Rule, ...]
    """Run before the models, on `run`, `inputs` and `sealed`."""
    results: tuple[Rule, ...]


def validate(rules: Sequence[Rule], db: Connection, periods: Sequence[str]) -> dict[str, list[Verdict]]:
    frames = [
        db.execute(f"select *, {rule.problem} as problem from ({rule.frame}) order by all").df() for rule in rules
    ]
    verdicts = [judge(rule, frame, periods) for rule, frame in zip(rules, frames, strict=True)]
    return {period: [by_period[period] for by_period in verdicts] for period in periods}


def judge(rule: Rule, frame: Any, periods: Sequence[str]) -> dict[str, Verdict]:
    """Validate a pandas frame once, and share the outcome among the periods. It has a `period` and a `problem`."""
    success, unexpected, values = True, frame.iloc[:0], {}
    if len(frame):
        with _ONE_AT_A_TIME:
            batch = _batches().get_batch({"dataframe": frame})
            outcome = batch.validate(rule.expect, result_format={"result_format": "COMPLETE"})
        indexes, listed = (outcome.result.get(key) or [] for key in ("unexpected_index_list", "unexpected_list"))
        success, unexpected = outcome.success, frame.loc[indexes]
        values = dict(zip(indexes, convert_to_json_serializable(listed), strict=False))
    # An expectation that broke, or that judges the frame as a whole, points to no row.
    general = [] if success or len(unexpected) else [f"not met: {rule.about}"]
    expectation, sizes = {key: rule.record[key] for key in ("type", "kwargs")}, Counter(frame["period"])
    verdicts = {}
    for period in periods:
        own = unexpected.loc[unexpected["period"] == period, "problem"] if len(unexpected) else {}
        problems = [*general, *(str(problem) for _, problem in own.items())]
        if not sizes[period] and not rule.may_be_empty:
            problems.append(f"there are no rows to check for {period}")
        seen = [values.get(index) for index, _ in own.items()][:PROBLEMS_KEPT]
        detail = {**expectation, "rows": sizes[period], "unexpected": seen}
        verdicts[period] = Verdict(rule.check, len(problems), tuple(problems[:PROBLEMS_KEPT]), detail)
    return verdicts


def _offline_context() -> Any:
    """A context that keeps nothing and reports to nobody."""
    settings = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        analytics_enabled=False,
        progress_bars=ProgressBarsConfig(globally=False),
    )
    return gx.get_context(mode="ephemeral", project_config=settings)


@cache
def _batches() -> Any:
    """The source is put together before it is added, since a context writes out its settings after each change."""
    source = PandasDatasource(name="run")
    batches = source.add_dataframe_asset("frame").add_batch_definition_whole_dataframe("whole")
    _offline_context().data_sources.add_pandas(source)
    return batches
