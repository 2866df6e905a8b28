import errno
import os
import re
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from assets.documents import planned, write_missing
from semsettle.documents.fonts import printable
from semsettle.documents.page import Facts, Grid, Notice, Page, Parties, Party
from semsettle.documents.pdf import pdf_of
from semsettle.documents.storage import keep_once, safe_name
from semsettle.errors import Refusal
from tests.desk import environment, quiet
from tests.documents.reading import files, text_of

BLANK = Page("Issuer", "Title", "Subtitle", "Marking", [], [Facts([("Run", "1")])], "Footer")


def test_only_missing_files_are_written_and_they_come_back_byte_for_byte(billed, tmp_path):
    desk = billed.copy(tmp_path)
    edited, *lost = files(desk, participant_id="PT_B")
    before = [path.read_bytes() for path in lost]
    for path in (edited, *lost):
        path.unlink()
    edited.write_text("as it was sent")
    desk.load(
        participants="participant_id,name\nPT_B,Renamed", parameters="name,valid_from,value\nvat_ie_pct,2007-11-01,9"
    )
    assert write_missing(desk.workspace, quiet, lambda document: document.participant_id != "PT_B") == []
    assert [desk.root / "documents" / d.path for d in write_missing(desk.workspace, quiet)] == lost
    assert [path.read_bytes() for path in lost] == before
    assert edited.read_text() == "as it was sent"


def test_a_run_draws_nothing(billed, tmp_path):
    desk = billed.copy(tmp_path)
    shutil.rmtree(desk.root / "documents")
    desk.run("charges", "2023-09")
    assert list(desk.root.glob("documents/**/*.*")) == []


def test_an_empty_workspace_has_no_documents(desk):
    assert list(planned(desk.snapshot)) == []


def test_nothing_is_drawn_from_a_damaged_table(billed, tmp_path):
    desk = billed.copy(tmp_path)
    [path] = files(desk, "public/fass-submission*")
    path.unlink()
    [stored] = (desk.root / "tables" / "charge_rate").iterdir()
    stored.chmod(0o644)
    stored.write_bytes(stored.read_bytes() + b" ")
    with pytest.raises(Refusal, match="does not match its hash"):
        write_missing(desk.workspace, quiet)
    assert not path.exists()


def test_planning_imports_no_writer_and_writing_no_framework(billed, tmp_path):
    desk = billed.copy(tmp_path)
    files(desk)[0].unlink()
    script = """
import pathlib, sys
from assets.catalog import catalog
from assets.documents import planned, write_missing
from semsettle.workspace.folder import Workspace
workspace = Workspace.open(pathlib.Path(sys.argv[1]), catalog())
assert list(planned(workspace.snapshot())) and not {"reportlab", "xlsxwriter"} & set(sys.modules)
assert write_missing(workspace, str) and not {"dagster", "dbt", "great_expectations"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script, desk.root], env=environment(), check=True)


def failing(number):
    def fail(*_):
        raise OSError(number, os.strerror(number))

    return fail


@pytest.mark.parametrize("has_links", [True, False])
def test_the_first_writer_wins(tmp_path, monkeypatch, has_links):
    if not has_links:
        monkeypatch.setattr(os, "link", failing(errno.EPERM))
    assert [keep_once(tmp_path / "a.pdf", content) for content in (b"first", b"second")] == [True, False]
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"first"]


def test_a_full_disk_leaves_nothing_half_written(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    with pytest.raises(Refusal, match=r"Cannot write .*a\.pdf: No space left"):
        keep_once(tmp_path / "a.pdf", b"content")
    assert list(tmp_path.iterdir()) == []


@given(st.text(), st.text())
@example("pt_a", "PT_A")
@example("A/B", "A\\B")
@example("..", "CON")
@example("A" * 300, "A" * 301)
def test_different_ids_get_different_plain_file_names(one, other):
    for name in (safe_name(one), safe_name(other)):
        assert re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_~-]{0,59}", name)
        assert name != "CON"
    assert (safe_name(one).lower() == safe_name(other).lower()) == (one == other)


def printed(tmp_path, *blocks):
    (tmp_path / "a.pdf").write_bytes(pdf_of(replace(BLANK, body=blocks)))
    return text_of(tmp_path / "a.pdf")


def test_european_names_are_set_and_other_letters_are_spelt_out(tmp_path):
    name = "Ó Ḟlaiṫḃeartaiġ Ștefan Őrség İnönü Ωμέγα Жуков"
    assert f"{name} [U+96FB][U+202E]" in printed(tmp_path, Parties([("To", Party(f"{name} 電\u202e"))]))


def test_the_font_has_every_letter_of_the_european_alphabets():
    irish, latin = "ḂḃĊċḊḋḞḟĠġṀṁṖṗṠṡṪṫ", "".join(map(chr, range(0xC0, 0x180))) + "ȘșȚțẞẀẁẂẃẄẅỲỳ"
    greek, cyrillic = ("".join(map(chr, letters)) for letters in (range(0x3A3, 0x3CF), range(0x400, 0x460)))
    assert printable(text := f"{irish}{latin}{greek}{cyrillic}€£") == text
    assert printable("Smith\N{NON-BREAKING HYPHEN}Ó") == "Smith\N{HYPHEN}Ó"


def test_text_longer_than_a_page_is_all_there(tmp_path):
    long = "<word> " * 1500
    blocks = (Parties([("To", Party("x", [long]))]), Notice(long), Grid(("Item", "Amount"), [(long, "1.00")]))
    assert printed(tmp_path, *blocks).count("<word>") == 4500
