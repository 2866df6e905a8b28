"""Every page's links lead somewhere, and its commands, names and files are ones that semsettle takes."""

import re
import subprocess
from itertools import pairwise, takewhile
from pathlib import Path
from unittest.mock import patch

import click
import pytest

from assets.catalog import catalog
from assets.runner.checking import checks_of
from orchestration.cli import main
from semsettle.errors import Refusal
from semsettle.workspace.query import table_list
from tests.desk import ROOT, Desk
from tests.manual.pages import PAGES, Page

# Of Dagster and of the benchmarks.
OTHER_PROGRAMS_OPTIONS = {"--instance-ref", "--scale", "--demo"}


@pytest.fixture(scope="module")
def empty(tmp_path_factory):
    return Desk.create(tmp_path_factory.mktemp("manual") / "workspace")


def faults(page, desk):
    for path, anchor in page.links:
        if not path.exists() or (anchor and anchor not in anchors_of(path)):
            yield f"a link to {path.name}#{anchor}"
    for span in page.spans:
        yield from (f"{word} in `{span}`" for word in unknown_words(span))
    for block in page.blocks:
        if (
            block.language == "csv"
            and (done := desk.cli("load", desk.file("a.csv", block.text), "--dry-run")).exit_code
        ):
            yield done.output
        for command in (command for command in block.commands if command.words[:1] == ["semsettle"]):
            try:
                check_command(command.words[1:], desk)
            except (click.UsageError, Refusal, AssertionError) as error:
                yield f"{command.text}: {error}"


def anchors_of(path):
    return next((page for page in PAGES.values() if page.path == path), Page(path)).anchors


def unknown_words(span):
    """A command in a sentence may be incomplete, or be only an option. What it does give must exist."""
    words = span.removeprefix("semsettle ").split()
    command = main.commands.get(words[0])
    if span.startswith("semsettle ") and not (command or words[0].isupper()):
        yield words[0]
    if command or words[0].startswith("--"):
        owners = [command] if command else [main, *main.commands.values()]
        known = {name for owner in owners for option in owner.params for name in option.opts}
        given = (word for word in words if re.fullmatch(r"--[a-z-]+", word))
        yield from (word for word in given if word not in {*known, "--help", *OTHER_PROGRAMS_OPTIONS})
    if (staged := re.match(r"(?:semsettle )?(?:run|what-if) ([a-z][a-z-]*)", span)) and staged[
        1
    ] not in catalog().stages:
        yield staged[1]


def check_command(words, desk):
    name, *arguments = ("0" * 64 if word == "HEAD" else word for word in takewhile(lambda word: word != ">", words))
    assert name in main.commands, "no such command"
    with patch.object(click.Path, "convert", lambda _, value, *__: Path(value)):  # The files need not exist.
        given = main.commands[name].make_context(name, list(arguments)).params
    if given.get("stage_name"):
        stage = catalog().stage(given["stage_name"])
        stage.periods(given.get("periods") or given["period_text"])
        assert stage.type_named(given["run_type"]) in (*stage.types, None), "no such type"
        assert set(given.get("waive", ())) <= {check.name for check in checks_of(stage)}, "no such check"
    tables = {row[0] for row in table_list(desk.snapshot)}
    for option, value in pairwise(arguments):
        known = {"--table": tables, "--as": catalog().datasets, "--set": catalog().parameters}.get(option)
        assert known is None or set(value.partition("=")[0].split(",")) <= set(known), f"no such name for {option}"
    if name == "show":
        assert given["table"] in {*tables, None}, "no such table"
    if name == "explain" and not re.fullmatch(r"[A-Z-]+\d{7}", table := given["words"][0]):
        columns = [word.partition("=")[0] for word in given["words"] if "=" in word]
        desk.rows(f"select {', '.join(columns) or '*'} from {table}")
    if name == "sql":
        desk.rows(given["query"])


@pytest.mark.parametrize("name", PAGES)
def test_a_page_names_only_what_exists(name, empty):
    assert list(faults(PAGES[name], empty)) == []


@pytest.mark.parametrize(
    "text",
    [
        "[A page](missing.md)",
        "# Title\n\n[A heading](#missing)",
        "`semsettle settle`",
        "`verify --due`",
        "`run bills`",
        "`--force`",
        "```csv\nunit_id,period_start,qmlf_mwh\nSU_1,never,1\n```",
        "    semsettle settle 2023-10",
        "    semsettle run charges 2023-10 --force",
        "    semsettle run bills 2023-10",
        "    semsettle run tariff 2023-13",
        "    semsettle run charges 2023-10 --type M+5",
        "    semsettle run charges 2023-10 --waive everything --why late",
        "    semsettle cancel FASS-0000001",
        "    semsettle load a.csv --as readings",
        "    semsettle show bills",
        "    semsettle export a.xlsx --table invoices,bills",
        "    semsettle what-if tariff 2023/24 --set rate=1",
        "    semsettle explain unit_charges unit=SU_1",
        '    semsettle sql "select total\n      from invoices"',
    ],
)
def test_a_broken_page_is_found(text, empty, tmp_path):
    (tmp_path / "page.md").write_text(text)
    assert len(list(faults(Page(tmp_path / "page.md"), empty))) == 1


def test_the_readme_leads_to_the_index_and_that_to_every_page():
    readme, index = PAGES["README.md"], PAGES["docs/README.md"]
    assert index.path in dict(readme.links)
    assert {page.path for page in PAGES.values()} - {*dict(index.links), index.path, readme.path} == set()


def test_the_source_names_only_pages_that_exist():
    folders = ("assets", "benchmarks", "dbt_project", "expectations", "orchestration", "semsettle")
    search = ["grep", "-rhoIE", "--exclude-dir=legacy", r"docs/[a-z-]+\.md", *folders]
    named = subprocess.run(search, cwd=ROOT, capture_output=True, text=True, check=True).stdout.split()
    assert set(named) <= set(PAGES)
