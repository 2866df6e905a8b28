"""Rows that a later row ends or replaces, though their keys are not the same."""

from dataclasses import replace

import pytest

from semsettle import Refusal
from semsettle.journal.entries import canonical

COSTS = "month,category,item,amount_eur\n"


def test_an_item_retyped_in_other_capitals_or_spacing_replaces_the_earlier_one(desk):
    desk.load(outturn_costs=f"{COSTS}2023-10,lpf,Été peak,1\n2023-10,other,été peak,2\n2023-11,lpf,été peak,3")
    done = desk.cli("load", desk.file("outturn_costs.csv", f"{COSTS}2023-10,lpf,ÉTÉ  Peak,9"))
    assert "0 rows added, 1 replaced" in done.stderr
    in_force = "select item, amount_eur from outturn_costs order by amount_eur"
    assert desk.lines(in_force) == ["été peak,2.00", "été peak,3.00", "ÉTÉ  Peak,9.00"]
    with pytest.raises(Refusal, match="other capitals or spacing"):
        desk.load(outturn_costs=f"{COSTS}2023-12,lpf,all,1\n2023-12,lpf,All,2")


def test_items_that_an_earlier_release_kept_apart_stay_apart_until_one_is_loaded_again(desk):
    old = [number for item in ("all", "All") for number in desk.load(outturn_costs=f"{COSTS}2023-10,lpf,{item},1")]

    def items():
        entries = [
            replace(entry, text=canonical({key: value for key, value in entry.body.items() if key != "folds_labels"}))
            if entry.id in old
            else entry
            for entry in desk.snapshot.entries
        ]
        return sorted(row["item"] for row in replace(desk.snapshot, entries=entries).rows("outturn_costs"))

    assert items() == ["All", "all"]
    desk.load(outturn_costs=f"{COSTS}2023-10,lpf,ALL,1")
    assert items() == ["ALL"]


def test_a_registration_with_no_end_does_not_revive_when_the_next_one_ends(desk):
    desk.load(
        units="""
        unit_id,valid_from,participant_id,kind,jurisdiction,valid_to
        SU_X,2020-01-01,PT_A,supplier,IE,
        SU_X,2023-08-10,PT_B,supplier,IE,2023-09-30
        """
    )
    shown = {month: desk.cli("show", "units", "--period", month).stdout for month in ("2023-08", "2023-09", "2023-10")}
    holders = {month: [holder for holder in ("PT_A", "PT_B") if holder in text] for month, text in shown.items()}
    assert holders == {"2023-08": ["PT_A", "PT_B"], "2023-09": ["PT_B"], "2023-10": []}
