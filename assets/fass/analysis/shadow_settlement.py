"""A supplier's own bill, from the `charges` models on a workspace that is then thrown away."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

from assets.catalog import catalog
from assets.fass.parameters import GO_LIVE
from assets.fass.stages import CHARGES
from assets.runner.building import build
from assets.runner.planning import Request, make_plan
from assets.runner.what_if import Trial
from semsettle import __version__
from semsettle.accounts.ledgers import JURISDICTIONS
from semsettle.calendar import ALL_TIME, Month, Year
from semsettle.errors import Refusal, listing
from semsettle.intake.load import load_files, record
from semsettle.intake.options import Options
from semsettle.journal.records import DRAFT, Plan, Sealed
from semsettle.sqltext import literal
from semsettle.workspace.database import records
from semsettle.workspace.folder import Workspace
from semsettle.workspace.snapshot import Snapshot
from semsettle.workspace.views import rows_sql

_READ = {"metered", "units", "charge_factors"}
_WAIVED = dict.fromkeys(
    ("complete_readings", "registered_units", "factor_notice", "readings_plausible", "factor_plausible"), "compare"
)
_SOURCE = {"decided_on": ALL_TIME.first, "reference": "compare"}


@dataclass(frozen=True)
class Tariff:
    """What was published."""

    rate: Decimal
    currency: str
    factors: Mapping[str, Decimal]
    """By the day or half-hour from which each applies."""


@dataclass(frozen=True)
class Bill:
    month: Month
    units: Sequence[Mapping[str, Any]]
    half_hours: Sequence[Mapping[str, Any]]
    notes: Sequence[str]


def own_workspace(folder: Path, paths: Sequence[Path], options: Options, progress: Callable[[str], None]) -> Workspace:
    workspace = Workspace.create(folder, catalog())
    for done in load_files(workspace, paths, options, progress):
        if done.load and (others := sorted(set(done.load.datasets) - _READ)):
            raise Refusal(f"{done.name} holds {others[0]}. Give only readings, and any units or charge_factors.")
    return workspace


def months_read(workspace: Workspace) -> set[str]:
    parts = (part for load in workspace.snapshot().loads_in_force for part in load.parts)
    return {str(Month.of(part.span.first)) for part in parts if part.dataset == "metered"}


def recompute(workspace: Workspace, month: Month, tariff: Tariff, progress: Callable[[str], None]) -> Bill:
    _complete(workspace, month, tariff)
    snapshot = _with_rate(workspace, Year.of(month.span.first), tariff.rate)
    plan = make_plan(snapshot, Request(CHARGES, [month], DRAFT, waivers=_WAIVED), month)
    with workspace.files.scratch() as folder, build(snapshot, [plan], folder, progress) as built:
        own = f"where currency = {literal(tariff.currency)}"
        totals = "sum(chargeable_mwh) as chargeable_mwh, sum(amount) as amount"
        units = records(built.db.execute(f"select unit_id, {totals} from unit_charges {own} group by unit_id"))
        columns = "unit_id, period_start, qmlf_mwh, rate, fcss"
        half_hours = records(built.db.execute(f"select {columns} from period_charges {own}"))
        found = [verdict for verdict in built.verdicts[str(month)] if verdict.count]
    notes = [f"Warning from {verdict.check.name}:\n{listing(verdict.problems, verdict.count)}" for verdict in found]
    return Bill(month, units, half_hours, notes)


def _complete(workspace: Workspace, month: Month, tariff: Tariff) -> None:
    """Add what a system operator would know: who holds the units, and that the rate is approved."""
    snapshot, first_day = workspace.snapshot(), month.span.first
    readings = snapshot.sql("metered", snapshot.pin("metered", month.span))
    if not (units := snapshot.fetch(f"select distinct unit_id from ({readings})")):
        raise Refusal(f"The readings have none for {month}. Give that month's readings, or correct --month.")
    if not snapshot.rows("units"):
        held = {"valid_from": first_day, "participant_id": "OWN", "kind": "supplier"}
        record(workspace, "units", *(unit | held | {"jurisdiction": JURISDICTIONS[tariff.currency]} for unit in units))
    holders = sorted({row["participant_id"] for row in workspace.snapshot().rows("units")})
    record(workspace, "participants", *({"participant_id": holder, "name": holder} for holder in holders))
    record(workspace, "parameters", {"name": GO_LIVE.name, "valid_from": first_day, "value": first_day})
    decision = {"tariff_year": Year.of(first_day), "rate_eur_mwh": tariff.rate, "k_factor_eur": 0}
    record(workspace, "decisions", decision | _SOURCE | {"approved_by": "compare"})
    if factors := [{"valid_from": start, "fcss": factor} | _SOURCE for start, factor in tariff.factors.items()]:
        record(workspace, "charge_factors", *factors)


def _with_rate(workspace: Workspace, year: Year, rate: Decimal) -> Snapshot:
    """Suppose the rate published. The supplier knows it in one currency, and only that one is read back."""
    trial, table = Trial(workspace.snapshot(), workspace.files), workspace.catalog.tables["published_rate"]
    given = {"tariff_year": str(year), "rate_eur_mwh": str(rate), "rate_gbp_mwh": str(rate)}
    row = rows_sql(table.types, [[given.get(column) for column in table.types]])
    with workspace.files.scratch() as folder:
        trial.snapshot.connection.execute(f"copy ({row}) to {literal(folder / 'rate.parquet')}")
        sealed = Sealed(workspace.files.keep(folder / "rate.parquet", f"tables/{table.name}"), 1, {})
    plan = Plan(table.stage, year, None, year.span.first, {}, {}, {}, ())
    evidence = dict.fromkeys(("settings_file", "checks_file", "rules_file"), "")
    trial.suppose("run", plan.body() | evidence | {"tables": {table.name: asdict(sealed)}, "version": __version__})
    return trial.snapshot
