"""What the runner changes in how dbt works, and what it leaves as it was."""

import pytest

from assets.runner import dbt
from assets.runner.dbt_shortcuts import SHORTCUTS, replacements, shortcuts
from assets.runner.project import project
from tests.breaking import building
from tests.fass import market


def test_every_shortcut_still_finds_its_name_in_dbt_and_puts_it_back():
    def in_place():
        return [vars(owner).get(name) for owner, name, _ in replacements()]

    assert [name for _, name, _ in replacements()] == [name for _, name in SHORTCUTS]
    before = in_place()
    with pytest.raises(KeyboardInterrupt), shortcuts():  # noqa: PT012
        assert in_place() == [replacement for _, _, replacement in replacements()]
        raise KeyboardInterrupt
    assert in_place() == before


def test_a_model_can_be_built_again_and_is_held_to_its_contract(prepared, tmp_path):
    with building(prepared(market.published).copy(tmp_path), "publication", "2023/24") as built:

        def build_after(change):
            built.db.execute(f"{change}; create or replace view inputs.decisions as from decided")
            results = dbt.execute(project().folder, "build", built.rules.models, built.database_name, built.folder)
            return next(result for result in results if result.node.name == "published_rate")

        built.db.execute("create table decided as from inputs.decisions")
        assert build_after("update decided set rate_eur_mwh = 12").status == "success"
        assert built.db.execute("select rate_eur_mwh from published_rate").fetchall() == [(12,)]
        floating = build_after("alter table decided alter rate_eur_mwh type double")
        assert (floating.status, "data type mismatch" in floating.message) == ("error", True)
