"""Importing Great Expectations without the statistics and charts that only a few of its expectations use.

They take a third of its time to import. Each is still imported, as usual, if it comes to be used.
"""

import importlib
import sys
from types import ModuleType
from typing import Any

PUT_OFF = ("altair", "scipy.stats")


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # Asked of every module by the import system.
            raise AttributeError(name)
        _withdraw(self)
        return getattr(importlib.import_module(self.__name__), name)


def _withdraw(stand_in: ModuleType) -> None:
    if sys.modules.get(stand_in.__name__) is stand_in:
        del sys.modules[stand_in.__name__]


def import_great_expectations() -> None:
    stand_ins = {name: _StandIn(name) for name in PUT_OFF if name not in sys.modules}
    sys.modules.update(stand_ins)
    try:
        importlib.import_module("great_expectations")
    finally:
        for stand_in in stand_ins.values():
            _withdraw(stand_in)
