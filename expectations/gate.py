"""Running expectations on small frames drawn from a run's private database."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import great_expectations as gx
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)

from semsettle.checks import PROBLEMS_KEPT, Check, Level, Verdict
from semsettle.workspace.database import Connection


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

    @property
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
    verdicts: dict[str, list[Verdict]] = {period: [] for period in periods}
    for rule in rules:
        frame = db.execute(f"select *, {rule.problem} as problem from ({rule.frame}) order by all").df()
        batch = _batches().get_batch({"dataframe": frame})
        outcome = batch.validate(rule.expect, result_format={"result_format": "COMPLETE"})
        unexpected = frame.loc[outcome.result.get("unexpected_index_list") or []]
        # An expectation that broke, or that judges the frame as a whole, points to no row.
        general = [] if outcome.success or len(unexpected) else [f"not met: {rule.about}"]
        configuration = outcome.expectation_config.to_json_dict()
        arguments = {key: value for key, value in configuration["kwargs"].items() if key != "batch_id"}
        for period in periods:
            rows = int((frame["period"] == period).sum())
            problems = [*general, *map(str, unexpected.loc[unexpected["period"] == period, "problem"])]
            if not rows and not rule.may_be_empty:
                problems.append(f"there are no rows to check for {period}")
            detail = {"type": configuration["type"], "kwargs": arguments, "rows": rows}
            verdicts[period].append(Verdict(rule.check, len(problems), tuple(problems[:PROBLEMS_KEPT]), detail))
    return verdicts


def offline_context(**config: Any) -> Any:
    """A context that keeps nothing and reports to nobody."""
    settings = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        analytics_enabled=False,
        progress_bars=ProgressBarsConfig(globally=False),
        **config,
    )
    return gx.get_context(mode="ephemeral", project_config=settings)


@cache
def _batches() -> Any:
    asset = offline_context().data_sources.add_pandas("run").add_dataframe_asset("frame")
    return asset.add_batch_definition_whole_dataframe("whole")
