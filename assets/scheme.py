"""How a scheme joins the platform: its package holds a `SCHEME`, and is found by that."""

import importlib
import pkgutil
from dataclasses import dataclass
from functools import cache

import assets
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
    packages = (found.name for found in pkgutil.iter_modules(assets.__path__) if found.ispkg)
    modules = (importlib.import_module(f"assets.{name}") for name in packages)
    return sorted((module.SCHEME for module in modules if hasattr(module, "SCHEME")), key=lambda s: s.order)
