import gzip
import random
import zipfile
from decimal import Decimal

import openpyxl
import pytest

from semsettle import Refusal
from semsettle.intake.options import Options

HEADER = "unit_id,period_start,qmlf_mwh"
FIRST, SECOND, NOVEMBER = "2023-10-02T00:00:00Z", "2023-10-02T00:30:00Z", "2023-11-02T00:00:00Z"


def readings(*rows):
    return "\n".join([HEADER, *(f"SU_1,{time},{value}" for time, value in rows)])


def values(desk):
    return desk.lines("select qmlf_mwh from metered order by period_start")


def test_a_later_load_replaces_the_same_key_until_it_is_withdrawn(desk):
    desk.load(metered=readings((FIRST, 1), (SECOND, 2)))
    [later] = desk.load(metered=readings((SECOND, 5)))
    assert desk.lines("select qmlf_mwh, load_id, source_line from metered order by 1") == [
        "1.00,2,2",
        "5.00,3,2",
    ]
    assert desk.cli("withdraw", later, "--why", "wrong file").exit_code == 0
    assert values(desk) == ["1.00", "2.00"]
    assert "was withdrawn" in desk.cli("withdraw", later, "--why", "again").stderr


def test_an_earlier_version_never_replaces_a_later_one(desk):
    desk.load(Options(version="M+4"), metered=readings((FIRST, 4)))
    desk.load(Options(version="initial", replace="2023-10"), metered=readings((FIRST, 1), (SECOND, 2)))
    assert values(desk) == ["4.00", "2.00"]
    desk.load(Options(version="M+13"), metered=readings((FIRST, 13)))
    assert values(desk) == ["13.00", "2.00"]


def test_replace_empties_only_its_period(desk):
    desk.load(metered=readings((FIRST, 1), (SECOND, 2), (NOVEMBER, 3)))
    desk.load(Options(replace="2023-10"), metered=readings((SECOND, 7)))
    assert values(desk) == ["7.00", "3.00"]


def test_the_same_bytes_change_nothing_unless_the_options_differ(desk):
    file = desk.file("m.csv", readings((FIRST, 1)))
    desk.cli("load", file)
    assert "already in force as load 2" in desk.cli("load", file).stderr
    desk.cli("load", file, "--negate")
    assert (values(desk), len(desk.snapshot.loads)) == (["-1.00"], 2)


def test_a_seventh_decimal_is_rounded_half_away_from_zero(desk):
    desk.load(metered=readings((FIRST, "0.0000025"), (SECOND, "-0.0000025")))
    assert values(desk) == ["0.000003", "-0.000003"]


def test_a_time_with_no_offset_is_irish(desk):
    desk.load(metered=readings(("2023-07-01 01:00", 1), ("2023-12-01T01:00:00", 2)))
    assert desk.lines("select period_start from metered order by 1") == [
        "2023-07-01T00:00:00Z",
        "2023-12-01T01:00:00Z",
    ]


def test_folders_gzip_and_the_ecb_zip_load_as_they_are(desk, tmp_path):
    folder = tmp_path / "in"
    folder.mkdir()
    (folder / "m.csv.gz").write_bytes(gzip.compress(readings((FIRST, 1), (FIRST, 1)).encode()))
    with zipfile.ZipFile(folder / "eurofxref-hist.zip", "w") as archive:
        archive.writestr(
            "eurofxref-hist.csv", "Date,USD,CYP,GBP,\n2023-07-31,1.1,N/A,0.8577,\n2023-07-28,1.1,N/A,0.856,\n"
        )
    assert "1 exact repeat" in desk.cli("load", folder).stderr
    assert desk.lines("select date, basis, gbp_per_eur from fx_rates order by 1") == [
        "2023-07-28,spot,0.856",
        "2023-07-31,spot,0.8577",
    ]
    kept = {(desk.root / load.original).read_bytes() for load in desk.snapshot.loads.values()}
    assert kept == {file.read_bytes() for file in folder.iterdir()}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (readings((FIRST, 1), (SECOND, "1.2.3")), ["line 3", "qmlf_mwh", "1.2.3"]),
        (readings((FIRST, "")), ["line 2", "qmlf_mwh", "empty"]),
        (readings(("2023-10-02T00:10:00Z", 1)), ["line 2", "period_start", "half-hour"]),
        (readings(("2023-03-26 01:30", 1)), ["line 2", "01:30"]),
        (readings((FIRST, 1), (FIRST, 2)), ["lines 2 and 3", "SU_1"]),
        ("name,valid_from,value\nfass_golive,2020-01-01,2020-01-01", ["line 2", "fass_go_live"]),
        ("name,valid_from,value\nvat_ie_pct,2020-01-01,230", ["line 2", "at most 100"]),
        ("date,gbp_per_eur\n2023-07-31,0", ["line 2", "above zero"]),
        ("month,category,item,amount_eur\n2023-10,dasa,x,1", ["line 2", "dassa"]),
        ("tariff_year,category,item\n2023/24,lpf,x", ["line 2", "amount_eur"]),
        ("what,ever\n1,2", ["--as"]),
    ],
)
def test_a_bad_file_is_refused_with_its_place_and_nothing_loads(desk, text, words):
    done = desk.cli("load", desk.file("good.csv", readings((NOVEMBER, 1))), desk.file("bad.csv", text))
    assert done.exit_code == 1
    assert all(word in done.stderr for word in ["bad.csv", *words]), done.stderr
    assert len(desk.snapshot.entries) == 1
    assert not list((desk.root / "originals").iterdir())


def test_replace_refuses_a_file_for_another_period(desk):
    with pytest.raises(Refusal, match="no row in 2023-09"):
        desk.load(Options(replace="2023-09"), metered=readings((FIRST, 1)))


def test_load_says_how_it_read_a_file_and_a_dry_run_stores_nothing(desk):
    desk.load(metered=readings((FIRST, 1), (SECOND, 2)))
    stored = set(desk.root.glob("[ot]*/**/*"))
    rows = ["13/10/2023 01:00;1,5", "02/10/2023 01:00;7", "02/10/2023 01:00;7"]
    file = desk.file("m.csv", "\n".join(["unit_id;period_start;qmlf_mwh", *(f"SU_1;{row}" for row in rows)]))
    account = [
        "m.csv, 2 rows of metered from 2023-10-02 to 2023-10-13",
        "CSV with semicolons; times in Europe/Dublin; day-first dates; decimal commas",
        "metered: 1 row added, 1 replaced, 1 dropped, 1 earlier row removed",
    ]
    said = desk.cli("load", file, "--replace", "2023-10", "--dry-run").stderr
    assert all(line in said for line in account), said
    assert (values(desk), set(desk.root.glob("[ot]*/**/*"))) == (["1.00", "2.00"], stored)
    said = desk.cli("load", file, "--replace", "2023-10").stderr
    assert all(line in said for line in account), said
    assert values(desk) == ["7.00", "1.50"]


def test_readings_of_an_earlier_version_are_counted_as_passed_over(desk):
    desk.load(Options(version="M+4"), metered=readings((FIRST, 4)))
    said = desk.cli("load", desk.file("m.csv", readings((FIRST, 1), (NOVEMBER, 2))), "--version", "initial").stderr
    assert "1 row added, 0 replaced, 0 dropped, 1 passed over" in said


def test_a_loads_options_come_back_from_the_journal(desk):
    file = desk.file("m.csv", f"period_start,A\n{SECOND},1")
    for expected in ("Load 2", "already in force"):
        assert expected in desk.cli("load", file, "--map", "A=SU_1", "--stamp", "end").stderr
    assert Options(**desk.snapshot.loads[2].options) == Options(map={"A": "SU_1"}, stamp="end")
    assert desk.cli("load", file, "--map", "A").exit_code == 2


def test_the_problems_of_every_file_are_reported_at_once(desk):
    said = desk.cli("load", desk.file("a.csv", readings((FIRST, "x"))), desk.file("b.csv", readings(("y", 1)))).stderr
    assert all(word in said for word in ("a.csv", "'x'", "b.csv", "'y'"))


def test_a_filled_in_workbook_template_loads(desk, tmp_path):
    desk.cli("init", tmp_path / "new")
    book = openpyxl.load_workbook(file := tmp_path / "new" / "templates" / "receipts.xlsx")
    book.active.append(["2023-10", 12.5])
    book.save(file)
    assert desk.cli("load", file).exit_code == 0
    assert desk.lines("select month, received_eur from receipts") == ["2023-10,12.50"]


def test_the_widest_figures_are_stored_exactly(desk):
    """Figures are stored as steps from one row to the next, and these make the largest steps that there can be."""
    draw, most = random.Random(7), 10**18 - 1
    micros = [draw.choice((most, -most, 0, draw.randint(-most, most))) for _ in range(2000)]
    figures = [Decimal(n).scaleb(-6) for n in micros]
    lines = (f"2023/24,U{n:04},1,{figure:f}" for n, figure in enumerate(figures))
    desk.load(pso_estimates="\n".join(["pso_year,unit_id,eqmlf_mwh,ccp_eur", *lines]))
    rows = sorted(desk.snapshot.rows("pso_estimates"), key=lambda row: row["unit_id"])
    assert [row["ccp_eur"] for row in rows] == figures


OTHER = "pso_year,item,amount_eur,supplier_id"


@pytest.mark.parametrize(("first", "second"), [("A", "B"), ("", "B"), ("A", "")])
def test_a_row_never_takes_the_place_of_another_owners_unless_that_is_asked_for(desk, first, second):
    desk.load(pso_other=f"{OTHER}\n2024/25,Admin,7,{first}")
    desk.load(pso_other=f"{OTHER}\n2024/25,ADMIN,8,{first}")
    file = desk.file("other.csv", f"{OTHER}\n2023/24,Admin,1,{second}\n2024/25,Admin,3,{second}")
    for options in ([], ["--dry-run"], ["--replace", "2023/24"]):
        done = desk.cli("load", file, *options)
        assert done.exit_code == 1
        assert f"line 3: 2024/25, ADMIN is for {second or 'nobody'}, and in load 3 it is for {first}" in done.stderr
    assert desk.lines("select amount_eur, supplier_id from pso_other") == [f"8.00,{first}"]
    assert desk.cli("load", file, "--replace", "2024/25").exit_code == 0
    assert desk.lines("select amount_eur from pso_other order by 1") == ["1.00", "3.00"]


def test_two_owners_rows_are_refused_when_they_come_in_one_command(desk):
    with pytest.raises(Refusal, match="another supplier_id"):
        desk.load(a=f"{OTHER}\n2024/25,Admin,7,A", b=f"{OTHER}\n2024/25,Admin,3,B")
    assert not desk.snapshot.loads


def test_rows_that_share_a_blank_key_are_told_how_to_count_apart(desk):
    header, bid = "unit_id,period_start,qabcurllf_mwh,qabbias_mwh,qabundel_mwh,bid_id", f"GU_1,{FIRST}"
    for second, status in ((-5, 0), (-6, 1)):
        done = desk.cli("load", desk.file("bids.csv", f"{header}\n{bid},-5,0,0,\n{bid},{second},0,0,"), "--dry-run")
        assert done.exit_code == status
        assert "give each its own bid_id" in done.stderr
    desk.load(curtailment=f"{header}\n{bid},-5,0,0,1\n{bid},-5,0,0,2")
    desk.load(curtailment=f"{header}\n{bid},-7,0,0,2")
    assert desk.lines("select bid_id, qabcurllf_mwh from curtailment order by 1") == ["1,-5.00", "2,-7.00"]


def test_replace_corrects_the_start_of_a_row_that_lasts_and_leaves_those_that_began_elsewhere(desk):
    def contracts(**starts):
        header = "unit_id,support_from,support_to,supplier_id,scheme,technology,market,capacity_mw"
        return "\n".join([header, *(f"{unit},{day},2030-12-31,A,REFIT2,hydro,in,1" for unit, day in starts.items())])

    def in_force(*options):
        shown = desk.cli("show", "pso_contracts", "--format", "csv", *options).stdout
        return [line.split(",")[:2] for line in shown.splitlines()[1:]]

    desk.load(pso_contracts=contracts(DELAYED="2022-01-01", OLDER="2021-12-31"))
    said = desk.cli("load", desk.file("c.csv", contracts(DELAYED="2022-11-01")), "--replace", "2022-01").stderr
    assert "1 earlier row removed:\n  DELAYED, 2022-01-01" in said
    assert in_force() == [["DELAYED", "2022-11-01"], ["OLDER", "2021-12-31"]]
    assert in_force("--period", "2022-06") == [["OLDER", "2021-12-31"]]
    desk.cli("withdraw", 3, "--why", "on time after all")
    assert in_force() == [["DELAYED", "2022-01-01"], ["OLDER", "2021-12-31"]]
