"""The plan from which this code can build a sealed run again."""

from contextlib import suppress
from dataclasses import replace

from assets.runner.planning import Request, terms_of
from semsettle.errors import Refusal
from semsettle.journal.records import Plan, Run
from semsettle.workspace.pins import completed_pins, completed_settings, pins_now
from semsettle.workspace.snapshot import Snapshot

USE_ITS_OWN = "To use the rules that it sealed, add --sealed-rules."


def plan_of(snapshot: Snapshot, run: Run) -> Plan:
    """With the inputs and parameters that its stage has gained since."""
    stage = snapshot.catalog.stage(run.stage)
    if not isinstance(run.period, stage.period):
        raise Refusal(f"{stage.name} is not run for periods such as {run.period}.")
    if strange := sorted(set(run.pins) - {*snapshot.catalog.datasets, *snapshot.catalog.tables}):
        raise Refusal(f"It read {', '.join(strange)}, which this semsettle does not have. {USE_ITS_OWN}")
    pins = completed_pins(run, pins_now(snapshot, run))
    return replace(snapshot.plan_of(run), pins=pins, settings=completed_settings(snapshot, run))


def with_newer_terms(snapshot: Snapshot, run: Run, plan: Plan) -> Plan:
    """Add the terms that the stage has gained since, as it would have set them just before the run."""
    stage = snapshot.catalog.stages[run.stage]
    before = snapshot.before(run.id)
    with suppress(Refusal):  # Then only a model that reads such a date cannot be built, and it will say so.
        request = Request(stage, [run.period], run.run_type, run.run_date, today=run.run_date, arguments=run.arguments)
        terms = terms_of(before, request, run.period)
        return replace(
            plan,
            run_type=plan.run_type or terms.run_type,
            dates={**terms.dates, **plan.dates},
            arguments={**terms.arguments, **plan.arguments},
        )
    return plan
