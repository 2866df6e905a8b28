"""Slips of the hand that a command refuses outright: a far date, a far figure, and a decision on old forecasts."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from semsettle.calendar import Month
from semsettle.contracts import Kind
from semsettle.errors import Refusal
from semsettle.journal.records import Pin, Run
from semsettle.money import plain
from semsettle.parameters import Parameter, assumed
from semsettle.state import WorkspaceState
from semsettle.workspace.prerequisites import first_step
from semsettle.workspace.snapshot import Snapshot

Row = Mapping[str, Any]

MONTHS_AHEAD = Parameter(
    "plausible_months_ahead",
    Kind.INTEGER,
    "A decision, or a run that issues documents, may be given a date at most this far after today.",
    (assumed("12", "A later date is taken for a mistyped year"),),
    least=0,
    most=1200,
)
DECISION_RATIO = Parameter(
    "plausible_decision_ratio",
    Kind.DECIMAL,
    "A rate, levy or factor that is decided at more than this many times its proposal, or as far under, needs `--why`.",
    (assumed("2", "A decision so far from its proposal is more often a slip than not"),),
    least=1,
)
PARAMETERS = (MONTHS_AHEAD, DECISION_RATIO)


def require_near_date(state: WorkspaceState, day: date, *, today: date, option: str = "--date") -> None:
    months = state.value(MONTHS_AHEAD, today)
    if (Month.of(day), day.day) > (Month.of(today).shift(months), today.day):
        raise Refusal(
            f"{option} {day} is more than {months} months after today, {today}. Check the year. "
            f"The limit is the parameter {MONTHS_AHEAD.name}."
        )


def require_reason_if_far(
    state: WorkspaceState, what: str, *, decided: Decimal, proposed: Decimal, why: str | None, on: date
) -> None:
    """`what` names the figure, as in "A rate". `on` is the day of the decision."""
    ratio = state.value(DECISION_RATIO, on)
    if decided * proposed < 0:
        how = "of the other sign from"
    elif abs(decided) > abs(proposed) * ratio:
        how = f"over {ratio} times the size of"
    elif abs(decided) * ratio < abs(proposed):
        how = f"under 1/{ratio} of the size of"
    else:
        return
    if not (why and why.strip()):
        raise Refusal(
            f"{what} of {plain(decided)} is {how} the {plain(proposed)} that was proposed. "
            'Check the figure. If it is what was decided, add --why "..." to record the reason.'
        )


def require_same_forecasts(snapshot: Snapshot, proposal: Run, datasets: Iterable[str]) -> None:
    """Refuse a proposal if its own period's rows of these datasets are no longer those that it read."""
    span, pins = proposal.period.span, proposal.pins

    def differs(dataset: str) -> bool:
        then, now = (
            f"select * exclude (load_id, source_line, source_sheet) from ({snapshot.sql(dataset, pin)})"
            for pin in (Pin(span, pins[dataset].entries), snapshot.pin(dataset, span))
        )
        return bool(snapshot.fetch(f"({then} except {now}) union all ({now} except {then}) limit 1"))

    if changed := [dataset for dataset in datasets if dataset in pins and differs(dataset)]:
        raise Refusal(
            f"The proposal for {proposal.period} (run {proposal.id}) is stale: the year's {' and '.join(changed)} "
            f"changed after it was made. {first_step(snapshot, proposal.stage, proposal.period)}\n"
            "If the decision was on the earlier forecasts, withdraw the later load, approve, and load it again."
        )


def require_no_later_decision(replaced: Sequence[Row], decided_on: date, figures: Row) -> None:
    """An old command that is repeated must not undo what was decided since. A date alone may be corrected."""
    for row in replaced:
        if row["decided_on"] > decided_on and not figures.items() <= row.items():
            raise Refusal(
                f"A decision of {decided_on} cannot replace the later one of {row['decided_on']} "
                f"(entry {row['load_id']}, {row['reference']}). Check --date, or first: "
                f'semsettle withdraw {row["load_id"]} --why "..."'
            )
