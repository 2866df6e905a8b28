"""Each quantity is described once, in a doc block, for dbt, Dagster and the manual."""

import re
from collections import Counter

from assets.catalog import catalog, doc_blocks

UNITS = {
    "_eur_mwh": "€/MWh",
    "_gbp_mwh": "£/MWh",
    "_eur_mw": "€/MW",
    "_per_eur": "£ per €",
    "_eur": "in €",
    "_gbp": "in £",
    "_mwh": "MWh",
    "_mw": "MW",
    "_pct": "per cent",
}
COLUMNS = {
    f"{table.name}.{column}": table.notes.get(column)
    for table in catalog().tables.values()
    for column in table.stored_types
}


def test_every_column_of_every_result_takes_its_text_from_a_doc_block():
    texts = set(doc_blocks().values())
    assert [column for column, text in COLUMNS.items() if text not in texts] == []


def test_every_doc_block_is_used_and_is_plain_text_that_no_other_repeats():
    used, counts = set(COLUMNS.values()), Counter(doc_blocks().values())
    assert [name for name, text in doc_blocks().items() if text not in used] == []
    assert [name for name, text in doc_blocks().items() if counts[text] > 1 or re.search("{[{%#]", text)] == []


def test_a_description_gives_the_unit_that_the_name_of_its_column_promises():
    def unit_of(column):
        return next((unit for suffix, unit in UNITS.items() if column.endswith(suffix)), "")

    assert [column for column, text in COLUMNS.items() if unit_of(column) not in text] == []
