"""The manual's examples are run as the pages give them, and print what the pages show."""

import shutil

import pytest

from tests.desk import ROOT
from tests.manual.pages import PAGES, Page
from tests.manual.reader import Reader

pytestmark = pytest.mark.slow

WORKED_EXAMPLE = ("quick-start", "month-end", "corrections")
ON_THE_WORKED_EXAMPLE = ("loading", "audit", "compare", "export", "operations")
ON_THE_DEMO = ("README.md", "docs/cash.md", "docs/auctions.md", "docs/generators.md", "docs/pso.md")


def follow_worked_example(folder):
    """This leaves the example's files and the workspace `market` in `example`, beside the folder."""
    clone = folder.with_name("clone")
    shutil.copytree(ROOT / "docs" / "example", clone / "docs" / "example")
    reader = Reader(clone)
    for name in WORKED_EXAMPLE:
        reader.follow(PAGES[f"docs/{name}.md"])
    folder.symlink_to(reader.folder / reader.variables["SEMSETTLE_WORKSPACE"])


@pytest.fixture
def worked_example(prepared):
    return prepared(follow_worked_example)


def test_the_worked_example_runs_and_its_charges_are_its_readings_at_the_rate(worked_example):
    days = (ROOT / "docs/example/october/readings.csv").read_text().splitlines()[1:]
    tenths = sum(
        int(cell.replace(".", "")) for day in days if "SU_400101" in day for cell in day.split(",")[2:] if cell
    )
    # EUR 7,250,000 over 1,000,000 MWh is 7.25 a MWh, or 72.5 cents for each tenth.
    [invoice] = worked_example.rows("select net from invoices where invoice_id = 'FASS-0000001'")
    assert invoice["net"] * 1000 == tenths * 725


@pytest.mark.parametrize("name", ON_THE_WORKED_EXAMPLE)
def test_a_page_goes_on_from_the_worked_example(name, worked_example, tmp_path):
    folder = shutil.copytree(worked_example.root.resolve().parent, tmp_path / "example")
    Reader(folder, SEMSETTLE_WORKSPACE="market").follow(PAGES[f"docs/{name}.md"])


@pytest.fixture(scope="module")
def beside_the_demo(demo, tmp_path_factory):
    return shutil.copytree(demo.root, tmp_path_factory.mktemp("clone") / "demo").parent


@pytest.mark.parametrize("name", ON_THE_DEMO)
def test_a_page_works_on_the_demo(name, beside_the_demo):
    Reader(beside_the_demo, SEMSETTLE_WORKSPACE="demo").follow(PAGES[name])


def test_the_index_gives_the_date_of_that_demo():
    day = (ROOT / "tests" / "demo_date.txt").read_text().strip()
    assert f"semsettle demo --date {day}" in PAGES["docs/README.md"].spans


@pytest.mark.parametrize(
    ("example", "complaint"),
    [
        ("$ semsettle show invoices --run 99", "exited 1"),
        ("$ semsettle log  # exits 1", "exited 0"),
        ("$ cp missing.csv elsewhere.csv", "exited 1"),
        ('$ semsettle sql "select 7.25 as rate"\n7.26', "lacks 7.26"),
        ('$ semsettle sql "select 7.25 as rate"\n7.2', "lacks 7.2"),
        ('$ semsettle sql "select 7.25 as rate"\n7.25\nrate', "lacks rate"),
    ],
)
def test_a_broken_example_fails(example, complaint, desk, tmp_path):
    page = tmp_path / "page.md"
    page.write_text(f"```console\n{example}\n```\n")
    with pytest.raises(AssertionError, match=complaint):
        Reader(tmp_path, SEMSETTLE_WORKSPACE=str(desk.root)).follow(Page(page))
