import shutil
from dataclasses import replace

from assets.fass.report import recovery_by_month
from expectations.data_docs import describe
from semsettle.checks import Check, Level, Verdict
from tests.cash import market as cash


def written(desk):
    return {path.name: path.stat().st_ino for path in (desk.root / "documents" / "report").glob("run-*")}


def test_only_pages_that_are_missing_or_cut_short_are_written_again(reported):
    folder, before = reported.root / "documents" / "report", written(reported)
    assert "pages of" not in reported.cli("report").stderr
    assert written(reported) == before
    lost, cut = (folder / f"run-{n}.html" for n in list(reported.snapshot.runs)[:2])
    pages = lost.read_text(), cut.read_text()
    lost.unlink()
    cut.write_text(pages[1][:-200])
    assert "pages of 2 runs" in reported.cli("report").stderr
    assert (lost.read_text(), cut.read_text()) == pages


def test_a_page_that_cannot_be_written_is_refused_in_words(reported):
    shutil.rmtree(folder := reported.root / "documents" / "report")
    folder.touch()
    done = reported.cli("report")
    assert done.exit_code == 1
    assert f"Cannot write {folder}" in done.stderr


def test_recovery_is_what_a_review_sealed(prepared):
    desk = prepared(cash.half_year)
    months = recovery_by_month(desk.snapshot)
    # The half-year's costs are as forecast, but for EUR 8,784 more in December.
    assert months[-1]["balance"] == 8784
    sealed = desk.rows("from review_months where month = '2024-03' and basis = 'actual' order by projected_month")
    assert [row["gap"] for row in months] == [row["under_recovery_eur"] for row in sealed]


def test_data_docs_word_a_sealed_verdict():
    detail = {"type": "expect_column_values_to_be_between", "kwargs": {"column": "mwh", "min_value": 0}, "rows": 8}
    verdict = Verdict(Check("sign", "", "great_expectations", Level.WARNING, "t", ""), 2, ("a", "b"), detail)
    result = describe(verdict)
    words = "".join(text for text, _ in result.expectation)
    assert words.startswith("mwh values must be greater than or equal to 0.")
    assert "2 unexpected values found" in words
    assert result.observed == "25% unexpected"
    assert describe(replace(verdict, count=0, detail=detail | {"rows": 0})).observed == "No rows"
