"""Reading a pack's tables, the tariff in an invoice's pack, and a pack for one participant."""

import hashlib
import io
import json
import re

import polars as pl
import pytest

from assets.catalog import catalog
from semsettle.audit import disclosure
from tests.accounts import market as accounts
from tests.audit.test_pack import members, rezip
from tests.control.office import Office, drafted
from tests.export.books import runs
from tests.fass import market
from tests.formats.releases import release_1_0_0
from tests.pso import portfolio

CREDIT_NOTE = "FASS-0000003"


def pack(desk, folder, *words):
    done = desk.cli("pack", *words, "--out", file := folder / f"{len(list(folder.iterdir()))}.zip")
    assert done.exit_code == 0, done.output
    return file


def lines(desk, file, query):
    done = desk.cli("sql", query, "--pack", file, "--format", "csv")
    assert done.exit_code == 0, done.output
    return done.stdout.splitlines()[1:]


def everything_in(file):
    """As text, with each table unpacked."""
    return "\n".join(
        name + (pl.read_parquet(io.BytesIO(data)).write_csv() if name.endswith(".parquet") else data.decode())
        for name, data in members(file).items()
        if not data.startswith(b'{"assets/')  # semsettle's own source
    )


@pytest.fixture(scope="module")
def full(resettled, tmp_path_factory):
    return pack(resettled, tmp_path_factory.mktemp("full"), CREDIT_NOTE)


@pytest.fixture(scope="module")
def own(resettled, tmp_path_factory):
    return pack(resettled, tmp_path_factory.mktemp("own"), CREDIT_NOTE, "--participant", "pt_own")


def test_show_sql_and_export_read_a_pack_with_no_workspace(resettled, full, desk, tmp_path):
    for table in ("metered", "invoices", "runs"):  # A load of readings was withdrawn between the two runs.
        packed = desk.cli("show", table, "--pack", full, "--format", "csv")
        assert packed.stdout == resettled.cli("show", table, "--format", "csv").stdout
    assert "may be missing or out of date" in packed.stderr
    assert lines(desk, full, "select tariff_year from forecast_demand") == ["2023/24"]
    assert desk.cli("export", tmp_path / "out", "--pack", full, "--table", "invoices").exit_code == 0
    assert pl.read_parquet(tmp_path / "out/as_of.parquet")["source"][0] == f"pack of run {runs(resettled)[-1].id}"
    rezip(tmp_path / "cut.zip", {name: data for name, data in members(full).items() if "unit_charges" not in name})
    assert "does not verify" in desk.cli("show", "invoices", "--pack", tmp_path / "cut.zip").stderr


def test_an_invoices_pack_has_the_tariff_run_that_was_approved(resettled, full, tmp_path):
    assert lines(resettled, full, "select forecast_cost_eur, rate_eur_mwh from charge_rate") == ["366000.00,10.00"]
    assert "forecast_costs.csv, line 2" in resettled.cli("explain", "charge_rate", "2023/24", "--pack", full).stdout
    assert lines(resettled, pack(resettled, tmp_path, CREDIT_NOTE, "--without-tariff"), "from forecast_costs") == []


def test_a_participant_is_given_its_own_rows_and_a_sold_unit_only_while_it_held_it(resettled, own):
    readings = "select unit_id, count(*), sum(qmlf_mwh) from metered group by 1 order by 1"
    assert lines(resettled, own, readings) == ["SU_OWN,1490,2979.50", "SU_SOLD,768,768.00"]
    assert lines(resettled, own, "select valid_to from units where unit_id = 'SU_SOLD'") == ["2023-10-16"]
    documents = "select invoice_id, net, journal_head from invoices order by 1"
    first, second = (run.entry.hash for run in runs(resettled))
    assert lines(resettled, own, documents) == [f"FASS-0000001,37480.00,{first}", f"{CREDIT_NOTE},-5.00,{second}"]
    assert "SU_OWN" in resettled.cli("explain", CREDIT_NOTE, "--pack", own).stdout


def test_nothing_of_another_participant_a_total_or_a_forecast_is_in_it(resettled, full, own):
    # The first run waived the rival's missing reading, with the reason "agreed".
    secrets = ("PT_RIVAL", "SU_RIVAL", "Rival Energy", "with_rival", "7.77", "100769", "138249", "138274", '"agreed')
    secrets += ("secret contract", "366000")
    assert [secret for secret in secrets if secret not in everything_in(full)] == []
    assert [secret for secret in secrets if secret in everything_in(own)] == []


def test_each_hash_in_it_is_of_a_file_in_it_or_is_on_the_participants_documents(resettled, own):
    quoted = {run.entry.hash for stage in ("charges", "publication") for run in runs(resettled, stage)}
    held = {hashlib.sha256(data).hexdigest() for data in members(own).values()}
    assert set(re.findall("[0-9a-f]{64}", everything_in(own))) - held == quoted


def test_a_participant_can_compute_its_invoice_again(own, desk):
    done = desk.cli("replay", own, "--sealed-rules", "--format", "json")
    assert [(row["result"], row["rows"]) for row in json.loads(done.stdout)] == [("same", 1490 + 768 + 2 + 1)]


def test_what_a_participant_cannot_replay_is_refused(own, prepared, tmp_path):
    issued = prepared(accounts.issued)
    for option in ("--all", "--from-originals"):
        assert "Leave out --all" in issued.cli("replay", own, option).stderr
    providers = pack(issued, tmp_path, "PROV-0000001", "--participant", "PT_B")
    assert "cannot be replayed" in issued.cli("replay", providers).stderr


@pytest.mark.slow
def test_an_invoice_of_release_1_0_0_is_computed_again_by_that_releases_code(prepared, tmp_path):
    released = prepared(release_1_0_0)
    done = released.cli("replay", pack(released, tmp_path, "FASS-0000003", "--participant", "PT_A"), "--sealed-rules")
    assert "Every row is as it was sealed" in done.stderr


def test_only_the_sealed_run_can_vouch_for_a_participants_pack(resettled, full, own, desk, tmp_path):
    head = runs(resettled)[-1].entry.hash
    alone = desk.cli("verify", own)
    assert (alone.exit_code, alone.stdout, "does not prove" in alone.stderr) == (0, "", True)
    assert "no head or key can vouch" in desk.cli("verify", own, "--head", head).stderr
    for whole in (full, resettled.root):
        assert "row for row" in desk.cli("verify", own, "--against", whole, "--head", head).stderr
    assert desk.cli("verify", own, "--against", full, "--head", "0" * 64).exit_code == 1
    assert desk.cli("verify", own, "--against", own).exit_code == 1
    assert "no such run" in desk.cli("verify", own, "--against", desk.root).stdout

    def swapped(held, old, new):
        return {name.replace(old, new): data.replace(old.encode(), new.encode()) for name, data in held.items()}

    held, changed = members(own), io.BytesIO()
    [name] = [name for name in held if name.startswith("tables/unit_charges/")]
    pl.read_parquet(io.BytesIO(held[name])).with_columns(pl.col("periods") + 1).write_parquet(changed)
    digests = (hashlib.sha256(data).hexdigest() for data in (held[name], changed.getvalue()))
    for edited, fault in [
        (swapped(held | {name: changed.getvalue()}, *digests), "unit_charges,changed"),
        (swapped(held, head, "0" * 64), f"entry {runs(resettled)[-1].id},changed"),
    ]:
        del edited["SHA256SUMS"]
        sums = "".join(f"{hashlib.sha256(data).hexdigest()}  {name}\n" for name, data in edited.items())
        rezip(tmp_path / "edited.zip", edited | {"SHA256SUMS": sums})
        assert desk.cli("verify", tmp_path / "edited.zip").exit_code == 0
        done = desk.cli("verify", tmp_path / "edited.zip", "--against", full, "--format", "csv")
        assert (done.exit_code, fault in done.stdout) == (1, True), done.output


def test_a_draft_is_not_given_out_and_a_released_run_names_no_signer(prepared, tmp_path):
    office = Office(prepared(drafted, prepared(market.published)).root).copy(tmp_path)
    draft = runs(office)[0].id
    assert "is a draft" in office.cli("pack", draft, "--participant", "PT_A", "--out", tmp_path / "a").stderr
    office.issue("lead", draft)
    file = pack(office, tmp_path, "FASS-0000001", "--participant", "PT_A")
    assert not re.search("analyst|ssh-", members(file)["journal.json"].decode(), re.IGNORECASE)
    assert "row for row" in office.cli("verify", file, "--against", office.root, "--keys", office.signers()).stderr


def test_a_pack_for_the_wrong_participant_is_refused(resettled, tmp_path):
    [tariff], charges = runs(resettled, "tariff"), runs(resettled)[-1]
    for run, participant, message in [
        (CREDIT_NOTE, "PT_RIVAL", "is PT_OWN's, and not PT_RIVAL's"),
        (charges.id, "PT_OWM", "Did you mean PT_OWN"),
        (charges.id, "", "There is no participant"),
        (charges.id, "PT_XML", "no figures of PT_XML's own"),
        (tariff.id, "PT_OWN", "no figures of PT_OWN's own"),
    ]:
        assert message in resettled.cli("pack", run, "--participant", participant, "--out", tmp_path / "a").stderr
    assert not list(tmp_path.iterdir())


def test_every_scheme_keeps_its_participants_apart(prepared, tmp_path):
    issued = prepared(accounts.issued)
    corrected, defaulted = (prepared(make, issued) for make in (accounts.corrected, accounts.defaulted))
    ids = {"PT_A": "SU_IE", "PT_B": "GU_IE", "PT_N": "SU_NI", "PT_P": "GU_NI"}
    for desk, stage, participant in [
        (corrected, "providers", "PT_P"),
        (corrected, "generators", "PT_B"),
        (corrected, "cancellation", "PT_A"),
        (defaulted, "accounts", "PT_N"),
    ]:
        file = pack(desk, tmp_path, runs(desk, stage)[-1].id, "--participant", participant)
        text = everything_in(file)
        assert {name for pair in ids.items() for name in pair if name in text} - {ids[participant]} == {participant}
        if stage in disclosure.SEPARABLE:
            assert "Every row is as it was sealed" in desk.cli("replay", file).stderr, stage
    levied = prepared(portfolio.levied)
    file = pack(levied, tmp_path, runs(levied, "pso-levy")[-1].id, "--participant", "B")
    assert lines(levied, file, "select distinct supplier_id from pso_levy_lines") == ["B"]
    assert "BONDED" not in everything_in(file)


def test_a_stage_that_a_participant_may_replay_has_a_rule_for_each_input(resettled):
    run = runs(resettled)[-1]
    for stage in disclosure.SEPARABLE:
        tables = [read.table for read in catalog().stages[stage].inputs]
        assert [t for t in tables if not disclosure.visible_rows(resettled.snapshot, run, "PT_OWN", t, "rows")] == []
