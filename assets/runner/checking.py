"""A stage's checks, and the refusal that a failed one leads to."""

from collections.abc import Iterable, Mapping, Sequence

from assets.runner.generated import whole_rows_check
from assets.runner.rules import comparisons_of, rules_of, suite_of
from semsettle.checks import Check, Level, Verdict
from semsettle.errors import Refusal, counted
from semsettle.journal.records import Plan
from semsettle.stages import Stage

Verdicts = Mapping[str, Sequence[Verdict]]
"""By period."""


def checks_of(stage: Stage) -> list[Check]:
    """Every check of a stage, in the order in which they run."""
    suite = suite_of(stage)
    return [
        *(rule.check for rule in suite.inputs),
        *rules_of(stage.name).checks,
        *(rule.check for rule in suite.results),
        *(comparison.rule.check for comparison in comparisons_of(stage)),
    ]


def check_waivers(stage: Stage, waived: Iterable[str]) -> None:
    for name in waived:
        waivable = [check.name for check in checks_of(stage) if check.level is Level.WAIVABLE]
        if name not in waivable:
            raise Refusal(
                f"{stage.name} has no check '{name}' that can be waived. "
                f"Those that can: {', '.join(waivable) or 'none'}."
            )


class ChecksFailed(Refusal):
    """Carries what the checks found, so that it can be shown beside each of them."""

    def __init__(self, message: str, verdicts: Verdicts) -> None:
        super().__init__(message)
        self.verdicts = verdicts


def refuse_failures(plans: Sequence[Plan], verdicts: Verdicts) -> None:
    """Refuse the whole pass if any period failed a check, and spell out the first such period."""
    failures = [
        (plan, failed)
        for plan in plans
        if (failed := [v for v in verdicts[str(plan.period)] if v.status(plan.waivers) == "failed"])
    ]
    if not failures:
        return
    plan, failed = failures[0]
    # A row with a hole in it follows from any other failure, and would only hide the cause.
    causes = [found for found in failed if found.check.name != whole_rows_check(plan.stage)] or failed
    parts = [f"Cannot run {plan.stage} {plan.period}.", *(describe(found, plan) for found in causes)]
    if others := [str(other.period) for other, _ in failures[1:]]:
        parts.append(f"Checks also fail for {counted(len(others), 'later period')}: {', '.join(others)}.")
    raise ChecksFailed("\n".join(parts), verdicts)


def describe(found: Verdict, plan: Plan) -> str:
    run_type = f" --type {plan.run_type}" if plan.run_type else ""
    waiver = f'semsettle run {plan.stage} {plan.period}{run_type} --waive {found.check.name} --why "..."'
    return found.describe("failed", plan.period, waiver)
