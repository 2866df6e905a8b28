"""Write the files that `releases` describes for the installed version: `python -m tests.formats.make_release`."""

import os
import shutil
import tempfile
import zipfile
from pathlib import Path

from assets.documents import write_missing
from assets.runner.running import run_stage
from semsettle import __version__
from semsettle.intake.options import Options
from semsettle.workspace.query import table_names
from tests.accounts import market as accounts
from tests.control.office import ROLES, Office
from tests.desk import Desk, quiet
from tests.fass import market as fass
from tests.pso import competitions
from tests.pso.portfolio import euribor, levy_inputs

KEPT = ("journal.sqlite", "originals", "tables", "evidence", "documents")
NOON = accounts.NOON


def do(desk, *words):
    done = desk.cli(*words)
    assert done.exit_code == 0, done.output
    return done.stdout


def levy(folder):
    """Later RESS terms, claims, and a levy that is decided at another amount, of which the rest is carried."""
    desk = competitions.competed(folder)
    decision = ("--by", "CRU", "--reference", "Generated", "--date", "2026-07-31", "--amount", 1000, "--why", "Phased")
    desk.load(pso_bonds="unit_id,valid_from,bond_eur\nBONDED,2020-01-01,9000")
    desk.run("pso-levy", "2026/27")
    do(desk, "approve", "2026/27", "--levy", *decision)
    desk.run("pso-publication", "2026/27")
    desk.load(**levy_inputs("2027/28"), euribor=euribor(2026, *[0] * 12))
    desk.run("pso-levy", "2027/28")
    return desk


def settle(desk):
    """Every ledger, with a held run that is rejected, a cancellation, a resettlement, payments and a write-off."""
    desk.load(
        working_days="date,is_working\n2023-12-27,false",
        qualifications="unit_id,product,valid_from,qualified_mw\nGU_IE,POR,2020-01-01,100\nGU_NI,POR,2020-01-01,100",
        platform_awards=f"market,product,period_start,unit_id,awarded_mw\ndassa,POR,{NOON},GU_IE,100\n"
        f"dassa,POR,{NOON},GU_NI,90",
        platform_prices=f"market,product,period_start,zone,price_eur_mw\ndassa,POR,{NOON},IE,5\ndassa,POR,{NOON},NI,6",
        lapses=f"unit_id,product,period_start,kind,lapsed_mw,submitted_at\n"
        f"GU_IE,POR,{NOON},self,10,2023-10-10T09:00:00Z",
        generator_rates="rate_name,jurisdiction,day_ahead_position,valid_from,rate,currency\n"
        "short_notice,IE,with,2023-10-01,75,EUR",
        day_ahead_positions=f"unit_id,period_start,qex_mwh\nGU_IE,{NOON},50",
    )
    for stage in ("charges", "providers", "generators"):
        desk.run(stage, "2023-10")
    write_missing(desk.workspace, quiet, lambda document: document.path.parent.name in ("PT_A", "PT_B"))
    [slip] = desk.load(slip=fass.flat("2023-11", SU_IE=2000))
    [held] = run_stage(desk.workspace, desk.request("charges", "2023-11"), quiet, holds_unusual=True)
    do(desk, "reject", held.run.id, "--why", "The readings are in kWh")
    do(desk, "withdraw", slip, "--why", "In kWh")
    desk.run("charges", "2023-11")
    desk.cancel("GEN-0000001", "2024-01-15")
    desk.run("generators", "2023-10", today="2024-01-15")
    desk.load(Options(version="M+4"), m4=fass.metered([("SU_IE", NOON, "1.5")]))
    desk.run("charges", "2023-10", "M+4")
    desk.load(
        payments=accounts.payments("A1,PT_A,EUR,2023-12-19,18327,", "N1,PT_N,GBP,2023-12-19,14304,FASS-0000002"),
        write_offs=accounts.write_offs("FASS-0000003,2024-02-20,35424"),
    )
    desk.run("accounts", "2023-10..2024-02")
    desk.run("cashflow", "2023-10..2023-11")
    desk.load(
        forecast_costs="tariff_year,category,item,amount_eur\n2023/24,lpf,all,600000",
        forecast_demand="tariff_year,demand_mwh\n2023/24,60000",
        outlook="month,expected_cost_eur,expected_demand_mwh\n"
        + "\n".join(f"2024-0{month},100000,5000" for month in range(1, 10)),
    )
    desk.run("review", "2023-11", waive=["reviewed_months_settled"])


def control(desk):
    """Two people issue a tariff. A key is retired, and a load is left waiting."""
    office = Office(desk.root)
    for name, role in ROLES.items():
        do(office, "enrol", name, f"{office.key(name)}.pub", "--role", role)
    office.agree("two-person")
    with office.being("analyst"):
        office.run("tariff", "2024/25")
    office.issue("lead")
    office.agree("retire", "deputy", "--why", "Has left")
    assert office.by("analyst", "load", office.file("vat.csv", accounts.parameter("vat_ie_pct", 21))).exit_code == 0
    return office


def write(office, folder):
    folder.mkdir()
    files = [file for name in KEPT for file in sorted([office.root / name, *(office.root / name).rglob("*")])]
    with zipfile.ZipFile(folder / "workspace.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for file in files:
            archive.write(file, file.relative_to(office.root))
    with zipfile.ZipFile(folder / "rows.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for table in table_names(office.snapshot):
            archive.writestr(f"{table}.csv", do(office, "show", table, "--format", "csv"))
    (folder / "head").write_text(f"{office.last.hash}\n")
    shutil.copy(office.signers(), folder)
    tariff = [run for run in office.snapshot.runs.values() if run.stage == "tariff"][-1]
    do(office, "pack", tariff.id, "--out", folder / "pack-tariff.zip")
    do(office, "pack", "FASS-0000001", "--participant", "PT_A", "--out", folder / "own-invoice.zip")


if __name__ == "__main__":
    os.environ["SEMSETTLE_USER"] = "analyst"
    with tempfile.TemporaryDirectory() as scratch:
        made = levy(Path(scratch, "workspace"))
        accounts.load_inputs(fass.publish(made))
        settle(made)
        write(control(Desk(made.root)), Path(__file__).with_name(f"release-{__version__}"))
