"""What a load and a run seal of their code, and when that code is run."""

import hashlib
import json
import subprocess
import sys

import duckdb
import pytest

from semsettle import __version__
from tests.audit.history import CORRECTION, M4, flip, rewrite_journal, with_body
from tests.desk import ROOT


def forge(desk, number, **changes):
    rewrite_journal(desk, [with_body(e, **changes) if e.id == number else e for e in desk.snapshot.entries])


def with_source(desk, number, files, **changes):
    """Give an entry a source of its own, in which these files have more text."""
    snapshot = desk.snapshot
    source = snapshot.files.read_json(snapshot.entries[number - 1].body["source_file"])
    source |= {path: source.get(path, "") + text for path, text in files.items()}
    forge(desk, number, source_file=snapshot.files.keep_json(source), **changes)


def pack_of(desk, folder):
    assert desk.cli("pack", M4, "--out", folder / "run.zip").exit_code == 0
    return folder / "run.zip"


def test_loads_and_runs_seal_what_identifies_their_code(resettled):
    snapshot = resettled.snapshot
    run = snapshot.runs[M4]
    assert snapshot.loads[CORRECTION].code == run.code
    assert (run.code.version, run.code.frameworks["duckdb"]) == (__version__, duckdb.__version__)
    assert {"python", "dbt-core", "dbt-adapters", "great-expectations", "dagster", "polars"} <= {*run.code.frameworks}
    kept = (resettled.root / run.code.source_file).read_bytes()
    assert hashlib.sha256(kept).hexdigest() == run.code.source_hash
    assert json.loads(kept)["semsettle/cash/waterfall.py"] == (ROOT / "semsettle/cash/waterfall.py").read_text()
    rules = snapshot.files.read_json(run.rules_file)
    assert rules["expectations"]["suppliers_registered"]["kwargs"] == {"column": "lines", "min_value": 1}
    assert rules["contracts"]["metered"]["key"] == ["unit_id", "period_start"]
    assert rules["contracts"]["unit_charges"]["types"]["amount"] == "decimal(18,2)"
    assert resettled.lines(f"select source_hash from runs where run_id = {M4}") == [run.code.source_hash]
    assert f"source {run.code.source_hash[:12]}" in resettled.cli("explain", "FASS-0000003").stdout


def test_damaged_source_is_found_and_not_run(resettled):
    file = resettled.snapshot.runs[M4].code.source_file
    flip(resettled.root / file, 5000)
    assert file in resettled.cli("verify").stdout
    done = resettled.cli("replay", M4, "--sealed-rules")
    assert (done.exit_code, f"{file} is changed" in done.stderr) == (1, True)


@pytest.mark.parametrize("value", [["a list"], {"a.py": 1}])
def test_source_of_another_form_is_a_fault(resettled, value):
    forge(resettled, M4, source_file=resettled.snapshot.files.keep_json(value))
    assert "not source as semsettle writes it" in resettled.cli("verify").stdout
    assert "not source as semsettle writes it" in resettled.cli("replay", M4, "--sealed-rules").stderr


@pytest.mark.slow
@pytest.mark.parametrize("number", [CORRECTION, M4])
def test_a_packs_code_is_run_only_with_consent(resettled, tmp_path, number):
    mark = tmp_path / "it was run"
    marking = f"open({str(mark)!r}, 'w').close()"
    with_source(resettled, number, {"semsettle/__init__.py": marking, "assets/stray copy (2).py": ""})
    words = ["replay", pack_of(resettled, tmp_path), "--from-originals"]
    refused = resettled.cli(*words, "--sealed-rules")
    assert (refused.exit_code, refused.stdout) == (1, "")
    assert f"Entry {number} was made by code that did not come with this semsettle" in refused.stderr
    assert [resettled.cli(*words, *more).exit_code for more in ([], ["--trust-code"])] == [0, 2]
    assert not mark.exists()
    trusted = resettled.cli(*words, "--sealed-rules", "--trust-code")
    assert (trusted.exit_code, mark.exists()) == (0, True), trusted.stderr


@pytest.mark.slow
def test_the_models_and_macros_that_a_run_shows_are_those_that_it_is_replayed_with(resettled, tmp_path):
    files = resettled.snapshot.files
    rules = files.read_json(resettled.snapshot.runs[M4].rules_file)
    model = rules["models"]["unit_charges"]
    model["code"] = model["code"].replace("count(*) as periods", "count(*) + 1 as periods")
    rules["macros"]["micros"] = rules["macros"]["micros"].replace("{{ amount }}, 6", "{{ amount }}, 0")
    forge(resettled, M4, rules_file=files.keep_json(rules))
    assert "--trust-code" in resettled.cli("replay", pack_of(resettled, tmp_path), "--sealed-rules").stderr
    done = resettled.cli("replay", M4, "--sealed-rules")
    # 1,490 periods of 2 MWh, less half of one.
    assert "chargeable_mwh sealed 2979.50, replayed 2980.00; periods sealed 1490, replayed 1491" in done.stderr


@pytest.mark.parametrize("path", ["../outside.py", "/outside.py", "assets/../../outside.py"])
def test_sealed_source_is_written_nowhere_but_in_its_own_folder(resettled, path):
    with_source(resettled, M4, {path: ""})
    assert "semsettle seals no such name" in resettled.cli("replay", M4, "--sealed-rules").stderr


@pytest.mark.slow
def test_code_that_needs_other_frameworks_says_which_and_can_be_given_them(resettled, tmp_path):
    frameworks = {"python": "3.11.0", "duckdb": "0.0.1", "not-one-of-ours": "1", "polars": "1; rm"}
    with_source(resettled, M4, {"semsettle/__init__.py": "import long_gone"}, frameworks=frameworks)
    done = resettled.cli("replay", M4, "--sealed-rules")
    assert "failed. Its sealed code stopped: ModuleNotFoundError: No module named 'long_gone'" in done.stderr
    assert "python3.11 -m venv sealed-env\n  sealed-env/bin/pip install duckdb==0.0.1\n" in done.stderr

    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "env"], check=True)
    [packages] = (tmp_path / "env").glob("lib/*/site-packages")
    (packages / "long_gone.py").touch()
    (packages / "frameworks.pth").write_text("\n".join(path for path in sys.path if path.endswith("-packages")))
    done = resettled.cli("replay", M4, "--sealed-rules", "--python", tmp_path / "env/bin/python")
    assert done.exit_code == 0, done.stderr


def test_a_run_that_fails_the_checks_that_it_sealed_fails_its_replay(resettled):
    november = max(resettled.snapshot.runs)
    forge(resettled, november, waivers={})
    for more in ([], ["--sealed-rules"]):
        done = resettled.cli("replay", november, *more)
        assert (done.exit_code, "failed" in done.stdout, "complete_readings" in done.stderr) == (1, True, True)
