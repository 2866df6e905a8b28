"""What a stage may ask of a workspace as it sets its schedule and its terms. A `Snapshot` answers.

A snapshot knows the stages, so a stage's declaration knows only this much of it.
"""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, Protocol

from semsettle.calendar import Period, Span, WorkingDays
from semsettle.journal.records import Load, Pin, Run
from semsettle.parameters import Parameter, Setting


class WorkspaceState(Protocol):
    @property
    def loads_in_force(self) -> Sequence[Load]: ...

    @property
    def settings(self) -> Sequence[Setting]: ...

    @property
    def working_days(self) -> WorkingDays: ...

    def value(self, parameter: Parameter, day: date = ...) -> Any: ...

    def periods_run(self, stage: str) -> list[Period]: ...

    def history(self, stage: str, period: Period, *, drafts: bool = ...) -> list[Run]: ...

    def latest(self, stage: str, period: Period) -> Run | None: ...

    def issuers(self, table: str) -> Mapping[Period, Sequence[Run]]: ...

    def pin(self, table: str, span: Span = ..., dated_by: date = ...) -> Pin: ...

    def sql(self, table: str, pin: Pin | None = ...) -> str: ...

    def fetch(self, sql: str, *values: object) -> list[dict[str, Any]]: ...

    def rows(self, table: str, span: Span = ...) -> list[dict[str, Any]]: ...
