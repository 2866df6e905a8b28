"""How a scheme joins the platform: its package has a `stages.py`, by which it is found, and holds a `SCHEME`."""

import importlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from semsettle.parameters import Parameter
from semsettle.stages import Stage


@dataclass(frozen=True)
class Scheme:
    name: str
    stages: tuple[Stage, ...]
    order: int
    """Schemes are listed, and play their part of the demo, in this order. The lower feeds the higher."""
    parameters: tuple[Parameter, ...] = ()
    """Those that its commands use and no stage does, so that changing one leaves no run stale."""


@cache
def schemes() -> list[Scheme]:
    packages = (file.parent.name for file in Path(__file__).parent.glob("*/stages.py"))
    return sorted((importlib.import_module(f"assets.{name}").SCHEME for name in packages), key=lambda s: s.order)
