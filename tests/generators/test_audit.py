"""Generator charges under `explain` and `replay`."""

import pytest

from semsettle.audit.explain import explain


def steps(step):
    yield step
    for parent in step.parents:
        yield from steps(parent)


def inputs_behind(desk, *words):
    tree = explain(desk.snapshot, words).tree
    return {step.table: step.count for step in steps(tree) if step.kind == "input" and step.count}


@pytest.mark.parametrize(("charge", "unconfirmed"), [("governor_droop", True), ("secondary_fuel", False)])
def test_explain_labels_an_unconfirmed_formula(settled, charge, unconfirmed):
    done = settled.cli("explain", "generator_charges", "2011-11", "unit_id=EACH", f"charge={charge}")
    assert done.exit_code == 0
    assert ("Unconfirmed formula" in done.stdout) == unconfirmed


@pytest.mark.parametrize(
    ("unit", "terms", "expected"),
    [
        ("TRACED", ["charge=deloading"], {"ramps": 1, "output_trace": 2}),
        ("WINDOW", ["event_at=2011-11-10T13:00:00Z"], {"short_notice": 2}),
        ("DOUBLE", ["event_at=2011-11-10T22:00:00Z"], {"declarations": 2}),
        ("OUTAGE", ["charge=late_sync"], {"synchronisations": 1, "unit_availability": 1}),
        ("NORTH", ["charge=por"], {"declarations": 1}),
    ],
)
def test_explain_reaches_just_the_rows_behind_a_line(settled, unit, terms, expected):
    assert inputs_behind(settled, "generator_lines", "2011-11", f"unit_id={unit}", *terms) == expected | {"units": 1}


def test_a_month_sealed_in_a_range_replays_alone(settled):
    done = settled.cli("replay", min(settled.snapshot.runs) + 1)
    assert done.exit_code == 0, done.output
