"""`verify` and `report` on documents that are damaged, lost, another release's or another person's."""

import csv
import hashlib
import json
import os
import shutil
import subprocess
import sys
import zipfile
from importlib import resources
from io import BytesIO

import openpyxl
import pytest
from pypdf import PdfWriter

from assets import documents
from assets.documents import planned, write_missing
from assets.runner.running import run_stage
from semsettle.documents import pdf, set_aside
from semsettle.documents.inspection import LOST, inspect
from semsettle.documents.upkeep import clear_damage
from semsettle.errors import Refusal
from tests.desk import ROOT, Desk, quiet
from tests.documents.reading import drawn, files, one, text_of
from tests.fass import market
from tests.formats.releases import release_1_0_0

PARTIES = """
    participant_id,name,address,vat_number
    EIRGRID,Operator,1 Quay,IE0000000A
    SONI,Operator,1 Road,GB999
    PT_A,A,2 Quay,IE1111111A
    PT_B,B,3 Quay,IE2222222A
    PT_N,N,4 Road,GB111
    """
UNITS = """
    unit_id,valid_from,participant_id,kind,jurisdiction
    SU_A,2020-01-01,PT_A,supplier,IE
    SU_B,2020-01-01,PT_B,supplier,IE
    SU_N,2020-01-01,PT_N,supplier,NI
    """
FACTOR = "valid_from,fcss,decided_on,reference\n2024-04-01,{},2024-02-13,Q1"
A, B, N = "participants/PT_A/FASS-0000001", "participants/PT_B/FASS-0000002", "participants/PT_N/FASS-0000003"


def reported(folder):
    """Three invoices for October at EUR 10, and a notice of adjustment. A backup of the journal has neither."""
    desk = Desk.create(folder)
    desk.load(
        parameters=market.go_live("2023-10-01"),
        participants=PARTIES,
        units=UNITS,
        fx_rates=market.FX_RATES,
        decisions=market.decision("2023/24", 10),
    )
    desk.run("publication", "2023/24")
    (folder / "backup").mkdir()
    copy_journal(folder, folder / "backup")
    desk.load(metered=market.flat("2023-10", SU_A=1, SU_B=2, SU_N=3))
    desk.run("charges", "2023-10")
    desk.load(charge_factors=FACTOR.format("1.5"))
    assert desk.cli("report").exit_code == 0


def copy_journal(source, target):
    for file in target.glob("journal.sqlite*"):
        file.unlink()
    for file in source.glob("journal.sqlite*"):
        shutil.copy(file, target)


@pytest.fixture
def desk(prepared, tmp_path):
    return prepared(reported).copy(tmp_path)


@pytest.fixture(params=["registered", "unregistered"])
def either(desk, request):
    """Without the register, the files are as an earlier release left them."""
    if request.param == "unregistered":
        (desk.root / "documents" / "register.csv").unlink()
    return desk


def put(desk, path, content):
    (file := desk.root / "documents" / path).parent.mkdir(parents=True, exist_ok=True)
    file.unlink(missing_ok=True)
    file.write_bytes(content)


def held(folder):
    found = (file for file in folder.rglob("*") if file.is_file() and file.name not in ("register.csv", "reasons.txt"))
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in found}


def named(desk):
    """What `verify` finds wrong, by path under documents/."""
    done = desk.cli("verify", "--format", "json")
    faults = {fault["item"].removeprefix("documents/"): fault["problem"] for fault in json.loads(done.stdout)}
    assert done.exit_code == bool(faults)
    return faults


def saved(save):
    save(output := BytesIO())
    return output.getvalue()


def flipped(content, at):
    return content[:at] + bytes([content[at] ^ 1]) + content[at + 1 :]


def test_each_damaged_file_is_named_then_kept_and_replaced(either):
    folder = either.root / "documents"
    right = held(folder)
    notice_a, notice_b, _ = (path for path in sorted(right) if "notice" in path)
    public, page = min(path for path in right if path.startswith("public")), min(folder.glob("report/run-*"))
    page = page.relative_to(folder).as_posix()
    book = openpyxl.load_workbook(folder / f"{B}.xlsx")
    book.worksheets[1]["B2"] = 1
    wrong = {
        f"{A}.pdf": ("swapped", right[f"{B}.pdf"]),
        f"{B}.pdf": ("swapped", right[f"{A}.pdf"]),
        "participants/PT_B/FASS-0000001.pdf": ("swapped", right[f"{A}.pdf"]),
        "participants/PT_B/FASS-0000001.xml": ("swapped", right[f"{A}.xml"]),
        notice_a: ("swapped", right[notice_b]),
        f"{N}.xml": ("swapped", right[f"{A}.xml"]),
        f"{N}.pdf": ("cut short", right[f"{N}.pdf"][:-300]),
        f"{A}.xlsx": ("cut short", right[f"{A}.xlsx"][:5000]),
        f"{B}.xml": ("cut short", right[f"{B}.xml"][:-20]),
        page: ("cut short", b""),
        # October has 1,490 half-hours, so 1 MWh in each at EUR 10 is 14,900.
        f"{A}.xml": ("edited", right[f"{A}.xml"].replace(b">14900.00<", b">14000.00<")),
        f"{B}.xlsx": ("edited", saved(book.save)),
        f"{N}.xlsx": ("edited", flipped(right[f"{N}.xlsx"], 5000)),
        public: ("edited", saved(PdfWriter(clone_from=folder / public).write)),
        notice_b: ("edited", flipped(right[notice_b], len(right[notice_b]) // 2)),
    }
    for path, (_, content) in wrong.items():
        put(either, path, content)
    found = named(either)
    assert {path: problem[: len(wrong[path][0])] for path, problem in found.items()} == {
        path: kind for path, (kind, _) in wrong.items()
    }
    assert "`semsettle report` sets aside" in either.cli("verify").stderr
    assert "Set aside 15 files" in either.cli("report").stderr
    [place] = (folder / "set-aside").iterdir()
    assert held(place) == {path: content for path, (_, content) in wrong.items()}
    assert (place / "reasons.txt").read_text().splitlines() == [f"{path}: {found[path]}" for path in found]
    assert {path: content for path, content in held(folder).items() if not path.startswith("set-aside")} == right
    assert named(either) == {}
    assert "register lacks" not in either.cli("verify").stderr


def test_a_reused_number_never_keeps_the_lost_file(either):
    folder, kept = either.root / "documents", len(Desk(either.root / "backup").snapshot.entries)
    before = held(folder)
    copy_journal(either.root / "backup", either.root)
    # All but the first charging statements and their run's pages.
    lost = {path for path in before if f"run-{kept}" not in path}
    assert named(either) == dict.fromkeys(lost, LOST)

    # PT_A is now left out, so each number goes to another supplier, and the run has the lost run's number too.
    either.load(units=UNITS.replace("PT_A", "PT_B"), metered=market.flat("2023-10", SU_A=1, SU_B=2, SU_N=3))
    said = []
    [outcome] = run_stage(either.workspace, either.request("charges", "2023-10"), said.append)
    assert [line for line in said if "this journal is older than the documents" in line]
    assert list(folder.glob("participants/*/FASS-000000[12].*")) == []
    assert list(folder.glob(f"report/run-{outcome.run.id}*")) == []
    either.load(charge_factors=FACTOR.format("1.25"))
    assert {f"{N}.pdf", f"{N}.xlsx", f"{N}.xml"} < set(named(either))

    either.cli("report")
    assert named(either) == {}
    assert "44,700.00" in one(either, "FASS-0000001.pdf", participant_id="PT_B")  # 1,490 x 3 MWh x EUR 10
    assert "1.25 12.50" in one(either, "*notice*", participant_id="PT_B")
    aside = {path: content for place in (folder / "set-aside").iterdir() for path, content in held(place).items()}
    assert aside == {path: before[path] for path in lost}


def test_a_file_that_cannot_be_moved_keeps_its_number_from_being_taken(desk):
    run = desk.snapshot.latest("charges", desk.snapshot.periods_run("charges")[0])
    put(desk, "set-aside", b"")
    with pytest.raises(Refusal, match=r"(?s)Cannot move.*FASS-0000001.pdf"):
        set_aside.make_way(desk.root, [run])
    assert (desk.root / "documents" / f"{A}.pdf").exists()


def test_other_peoples_files_are_no_fault_and_stay(either):
    invoice = (either.root / "documents" / f"{A}.pdf").read_bytes()
    own = {
        "notes.csv": b"a,b",
        f"{A} (copy).pdf": invoice,
        "sent/2023/FASS-0000001.pdf": invoice[:100],
        "public/my-notes-run-99.pdf": saved(PdfWriter().write),
        "participants/PT_A/PO-0000001.xml": b"<order/>",
    }
    for path, content in (own | {".DS_Store": b"x"}).items():
        put(either, path, content)
    assert named(either) == {}
    assert set(inspect(either.workspace, planned).strays) == set(own)
    assert clear_damage(either.workspace, planned) is None
    assert own.items() < held(either.root / "documents").items()


def test_another_layout_is_no_damage(desk, monkeypatch):
    file = desk.root / "documents" / f"{A}.pdf"
    first = file.read_bytes()
    file.unlink()
    with monkeypatch.context() as later_release:
        later_release.setattr(pdf, "SMALL_PRINT", 6.5)
        write_missing(desk.workspace, quiet)
    second = file.read_bytes()
    assert (second != first, named(desk)) == (True, {})
    put(desk, file, first)  # As from a backup.
    assert named(desk) == {}
    put(desk, file, second)
    (desk.root / "documents" / "register.csv").unlink()
    assert named(desk) == {}


@pytest.mark.slow
def test_the_documents_of_release_1_0_0_stand_and_are_guarded_once_registered(tmp_path):
    desk = release_1_0_0(tmp_path / "workspace")
    with zipfile.ZipFile(ROOT / "semsettle" / "legacy" / "1.0.0" / "source.zip") as archive:
        archive.extractall(source := tmp_path / "source")
    # That release's font is no longer installed. Any but today's serves.
    (fonts := source / "font_roboto" / "files").mkdir(parents=True)
    (fonts.parent / "__init__.py").touch()
    for name, stand_in in (("Roboto-Regular", "Vera"), ("Roboto-Medium", "VeraBd")):
        (fonts / f"{name}.ttf").write_bytes((resources.files("reportlab") / "fonts" / f"{stand_in}.ttf").read_bytes())
    script = """
import pathlib, sys
from assets.catalog import catalog
from assets.documents import write_missing
from semsettle.workspace.folder import Workspace
write_missing(Workspace.open(pathlib.Path(sys.argv[1]), catalog()), str)
"""
    words = [sys.executable, "-c", script, desk.root]
    subprocess.run(words, cwd=source, env=os.environ | {"PYTHONPATH": str(source)}, check=True)
    written = held(folder := desk.root / "documents")
    done = desk.cli("verify")
    assert (done.exit_code, f"The register lacks {len(written)} files" in done.stderr) == (0, True)

    # Nothing in a file vouches for the name of its creator, so only the register shows this edit.
    public = min(folder.glob("public/*.pdf"))
    assert clear_damage(desk.workspace, planned) is None
    assert held(folder) == written
    put(desk, public, public.read_bytes().replace(b"(semsettle)", b"(semsettlf)"))
    assert list(named(desk).values()) == ["edited: it does not match its hash"]


def test_a_confidential_copy_is_not_taken_for_the_public_one(billed, tmp_path):
    desk = billed.copy(tmp_path)
    (desk.root / "documents" / "register.csv").unlink()
    assert named(desk) == {}
    [confidential], [public] = files(desk, "regulators/fass-submission*"), files(desk, "public/fass-submission*")
    put(desk, public, confidential.read_bytes())
    assert list(named(desk).values()) == ["swapped: it is marked for other readers"]


def test_a_crash_while_writing_leaves_nothing_that_looks_damaged(desk, monkeypatch):
    folder = desk.root / "documents"
    right = held(folder)
    shutil.rmtree(folder)

    def killed(target, content):
        put(desk, target.with_name(".0123.partial"), content[:100])
        with (folder / "register.csv").open("a") as register:
            register.write(f"{A}.pdf,24,{'0' * 64},written,1,9c5")
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):  # noqa: PT012
        patch.setattr(documents, "keep_once", killed)
        write_missing(desk.workspace, quiet)
    assert named(desk) == {}
    found = inspect(drawn(desk).workspace, planned)
    assert (found.damaged, found.unregistered, found.strays) == ([], [], [])
    assert {record.path for record in found.intact} == {path for path in right if not path.endswith(".html")}


def test_the_register_can_be_checked_without_semsettle_and_verify_plans_nothing(desk):
    folder = desk.root / "documents"
    with (folder / "register.csv").open() as register:
        stated = {row["path"]: row["sha256"] for row in csv.DictReader(register)}
    assert stated == {path: hashlib.sha256(content).hexdigest() for path, content in held(folder).items()}
    assert len(inspect(desk.workspace, planned=None).intact) == len(stated)


def test_a_notice_gives_the_suppliers_vat_number(desk):
    [notice] = files(desk, "*notice*", participant_id="PT_A")
    assert "To A 2 Quay VAT number IE1111111A Participant PT_A" in text_of(notice)
