"""The report as a browser shows it."""

import json
from pathlib import Path
from urllib.parse import unquote, urlsplit

from pypdf import PdfReader

from semsettle.accounts.ledgers import LEDGERS
from tests.auctions import market as auctions
from tests.fass.market import flat
from tests.pso import portfolio
from tests.report.books import FILE, NAME, REFERENCE, UNIT, WHY


def index(desk):
    return desk.root / "documents" / "index.html"


def report(desk, page):
    done = desk.cli("report")
    assert (done.exit_code, done.stdout) == (0, f"{index(desk)}\n"), done.stderr
    page.goto(index(desk).as_uri())


def rows(page, selector):
    cells = "rows => [...document.querySelectorAll(rows)].map(row => [...row.cells].map(c => c.textContent.trim()))"
    return page.evaluate(cells, f"{selector} tbody tr")


# In one call, since Playwright's own selectors would load their script into every page.
CONTENTS = """() => {
    const all = selector => [...document.querySelectorAll(selector)];
    return {
        active: all("script, img, link, iframe, object, [onclick], [onerror]").length,
        text: document.body.textContent,
        ids: all("[id]").map(element => element.id),
        links: all("a").map(a => new URL(a.getAttribute("href"), document.URL).href),
    };
}"""


def crawl(desk, page):
    """Open every page that can be reached, see that the links and the files match, and return their text by name."""
    waiting, texts, anchors, wanted, linked = [index(desk)], {}, set(), set(), set()
    for path in waiting:
        page.goto(path.as_uri())
        found = page.evaluate(CONTENTS)
        assert found["active"] == 0
        texts[path.name] = found["text"]
        anchors |= {(path, name) for name in found["ids"]}
        for link in map(urlsplit, found["links"]):
            target = Path(unquote(link.path))
            assert link.scheme == "file"
            linked.add(target)
            wanted |= {(target, link.fragment)} if link.fragment else set()
            if target.suffix == ".html" and target not in waiting:
                waiting.append(target)
    assert wanted <= anchors
    assert linked == {path for path in index(desk).parent.rglob("*") if path.is_file()}
    return texts


def test_every_page_opens_offline_and_shows_users_text_as_it_was_typed(reported, page):
    texts = crawl(reported, page)
    initial = reported.rows("select min(run_id) as id from invoices")[0]["id"]
    assert NAME in texts["index.html"]
    for typed in (NAME, FILE, WHY, REFERENCE, UNIT):
        assert typed in texts[f"run-{initial}.html"]
    assert UNIT in texts[f"run-{initial}-checks.html"]
    assert FILE in texts[f"run-{initial}-lineage.html"]
    for text in texts.values():
        assert text.count("alert(1)") == sum(text.count(typed) for typed in (NAME, WHY, REFERENCE))


def test_an_invoice_leads_by_name_to_its_sums_its_checks_and_its_lineage(reported, page):
    def follow(words):
        page.goto(index(reported).as_uri())
        account = page.locator("#participants details", has_text=NAME)
        if account.get_attribute("open") is None:
            account.locator("summary").click()
        account.get_by_role("link", name=words).click()

    page.goto(index(reported).as_uri())
    pdf = page.locator("#participants details", has_text=NAME).locator("tbody a", has_text="PDF").get_attribute("href")
    assert "37,207.50" in PdfReader(index(reported).parent / unquote(pdf)).pages[0].extract_text()
    follow("Explanation")
    # 1,442 half-hours before the 31st, and 48 on it of which one has no reading. VAT is 23%.
    assert rows(page, ":target") == [
        [UNIT, "1442", "2,884.00", "10.00", "1.00", "28,840.00", ""],
        [UNIT, "48", "94.00", "10.00", "1.50", "1,410.00", "30,250.00"],
        ["30,250.00", "0.00", "30,250.00", "23.00", "6,957.50", "37,207.50"],
    ]
    assert "is now in force for this period" in page.inner_text("main")
    follow("Checks")
    assert all("must" in row[2] for row in rows(page, "#data-docs"))
    assert page.inner_text("#data-tests #complete_readings .state") == "waived"
    checks = page.locator("#data-docs tbody tr, #data-tests tbody tr")
    assert checks.count() == len(reported.snapshot.verdicts_of(first_charges(reported)))
    follow("Lineage")
    left = {
        table: page.locator("svg").get_by_text(table, exact=True).last.bounding_box()["x"]
        for table in ("metered", "period_charges", "unit_charges")
    }
    assert left["metered"] < left["period_charges"] < left["unit_charges"]
    page.locator("svg a").first.click()
    assert page.locator("h1").inner_text().endswith("publication 2023/24")


def first_charges(desk):
    return next(run for run in desk.snapshot.runs.values() if run.stage == "charges")


def test_the_figures_of_the_first_page(reported, page):
    page.goto(index(reported).as_uri())
    assert [row[1:] for row in rows(page, "#rate details")][-3:] == [
        ["Rounding", "0.00"],
        ["Regulators' change, 2023/24", "1.00"],
        ["2023/24, approved", "10.00"],
    ]
    # In the north, (1,442 + 48 x 1.5) x 0.5 MWh x GBP 8 = GBP 6,056, which is EUR 7,569.05.
    assert rows(page, "#recovery")[0] == ["2023/24", "1", "50,000.00", "37,819.05", "12,180.95", "12,180.95"]
    # The initial invoices bring 30,250 + 12,112 / 0.8001 = 45,388.11. The facility adds 1,000.
    assert rows(page, "#cash")[0][:7] == [
        "2023-10",
        "45,388.11",
        "50,000.00",
        "46,388.11",
        "0.00",
        "1,000.00",
        "3,611.89",
    ]
    assert page.locator("#reserve, #pso, #generators").count() == 0


def test_what_failed_comes_first_then_what_is_stale_or_due(reported, page):
    reported.load(late=f"unit_id,period_start,qmlf_mwh\n{UNIT},2023-10-05T12:00:00Z,3")
    (refused := reported.root / "inbox" / "refused").mkdir()
    for name in (FILE, f"{FILE}.reason.txt"):
        (refused / name).touch()
    assert reported.cli("run", "charges", "2023-10", "--type", "M+13").exit_code == 1
    report(reported, page)
    first, *others = rows(page, "#status")
    assert first[0] in ("failed", "late")
    assert first[1:3] == ["charges", "2023-10"]
    assert UNIT in first[-1]
    assert "--waive complete_readings" in first[-1]
    assert any(row[:2] == ["stale", "charges"] and "late.csv" in row[-1] for row in others)
    listed = {(row["state"], row["stage"]) for row in json.loads(reported.cli("status", "--format", "json").stdout)}
    assert {tuple(row[:2]) for row in (first, *others)} == {pair for pair in listed if pair[0] != "sealed"}
    assert FILE in page.inner_text("#status .notice")


def test_a_draft_has_pages_and_no_invoice(reported, page):
    reported.load(metered=flat("2023-11", SU_NI=1, **{UNIT: 2}))
    [outcome] = reported.run("charges", "2023-11", "indicative")
    report(reported, page)
    assert "2023-11" not in {row[1] for row in rows(page, "#participants")}
    page.goto(index(reported).with_name("report").joinpath(f"run-{outcome.run.id}.html").as_uri())
    assert "This is a draft" in page.inner_text(".notice")


def test_an_empty_workspace_says_what_to_do(desk, page):
    report(desk, page)
    assert "Nothing has been run" in crawl(desk, page)["index.html"]


def test_reserve_prices_alone(prepared, tmp_path, page):
    desk = prepared(auctions.settled).copy(tmp_path)
    report(desk, page)
    # 60 MW are needed from 30 at 2.50, 20 at 4.50 and 25 at 5.00.
    assert {row[-2] for row in rows(page, "#reserve details") if row[:2] == ["DASSA", "EX1"]} == {"5.00"}
    assert "The FASS charge rate" not in crawl(desk, page)["index.html"]


def test_pso_support_alone(prepared, tmp_path, page):
    desk = prepared(portfolio.levied).copy(tmp_path)
    report(desk, page)
    support = desk.lines("select pso_year, scheme, sum(support_eur) from pso_outturn group by all")
    bars = page.locator("#pso svg rect title").all_text_contents()
    assert sorted(bars) == sorted(
        "{1}, {0}: {2:,.2f}".format(*s.split(",")[:2], float(s.split(",")[2])) for s in support
    )
    assert "The FASS charge rate" not in crawl(desk, page)["index.html"]


def test_the_demo_ends_with_its_report(demo, page):
    assert str(index(demo)) in demo.root.with_name("stdout").read_text()
    page.goto(index(demo).as_uri())
    assert "No run is due, stale or failed." in page.inner_text("#status")
    for section in ("rate", "recovery", "cash", "reserve", "pso"):
        assert page.locator(f"#{section} svg").first.is_visible()
    assert len(rows(page, "#participants")) == sum(len(demo.rows(f"from {table}")) for table in LEDGERS)
