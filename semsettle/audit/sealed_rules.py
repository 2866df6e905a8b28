"""The rules that a run sealed. Here they are read as text, and not run."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from semsettle.audit.tree import Formula
from semsettle.journal.records import Run

Record = Mapping[str, Any]


@dataclass(frozen=True)
class Derivation:
    """How one result table was made."""

    formulas: Sequence[Formula]
    own_tables: Sequence[str]
    """Results of the same run."""
    pinned_tables: Sequence[str]
    """Datasets, and results of earlier runs."""
    words: frozenset[str] | None
    """Every name in its code, or None if it can reach a parameter without naming it."""


def derivation_of(rules: Record, run: Run, table: str) -> Derivation:
    """Follow a result's model through the working models to the tables that are kept."""
    models, names, own = rules["models"], [table] if table in rules["models"] else [], []
    for model in names:
        for parent in models[model]["models"]:
            if parent in run.tables:
                own.append(parent)
            elif parent in models and parent not in names:
                names.append(parent)
    nodes = {model: models[model] for model in names}
    formulas = [
        Formula(model, "result" if model == table else "working", n["about"], n["code"], n["meta"].get("assumption"))
        for model, n in nodes.items()
    ]
    macros = sorted({macro for node in nodes.values() for macro in node["macros"]} & set(rules["macros"]))
    formulas += [Formula(macro, "macro", "", rules["macros"][macro]) for macro in macros]
    sources = sorted({source for node in nodes.values() for source in node["sources"]})
    words = frozenset(word for formula in formulas for word in re.findall(r"\w+", formula.code))
    is_open = any(node.get("language") == "python" for node in nodes.values())
    pinned = [source.partition(".")[2] for source in sources if not source.startswith("run.")]
    return Derivation(formulas, list(dict.fromkeys(own)), pinned, None if is_open else words)
