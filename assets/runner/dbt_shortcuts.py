"""Work that dbt repeats for every node or command, to no purpose here, and that it has no setting to stop.

On small tables it takes longer than the queries. Each shortcut replaces a private name, only while our own command
runs. None changes a result, so one whose name has gone is left out: sealed code must still run under a
later dbt. tests/platform/test_dbt.py fails when that happens.
"""

import pkgutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from typing import Any

Function = Callable[..., Any]


def _without_details(fill_in: Function) -> Function:
    """The log is off, so an event need not describe its node."""
    return lambda event, *words, **details: fill_in(event, *words)


def _only_queries(fire: Function) -> Function:
    """The one event that is listened for, in order to cancel."""
    return lambda manager, event, *_, **__: fire(manager, event) if type(event).__name__ == "SQLQuery" else None


def _compiled_once(compile_template: Function) -> Function:
    """A model's Jinja compiles to the same Python in every run. It is still rendered afresh."""
    compiled: dict[tuple[type, str], Any] = {}

    def compile_once(environment: Any, source: str) -> Any:
        if (key := (type(environment), source)) not in compiled:
            compiled[key] = compile_template(environment, source)
        return compiled[key]

    return compile_once


def _wrapped_on_use(wrap_all: Function) -> Function:
    """Dozens of ways to raise an error are made ready for each node, and hardly any is ever used."""

    class Exceptions:
        def __init__(self, node: Any) -> None:
            self._node = node

        def __getattr__(self, name: str) -> Any:
            if name not in (wrapped := wrap_all(self._node)):
                raise AttributeError(name)
            return wrapped[name]

    return Exceptions


SHORTCUTS: Mapping[tuple[str, str], Callable[[Function], Any]] = {
    ("dbt_common.events.base_types:BaseEvent", "__init__"): _without_details,
    ("dbt_common.events.event_manager:EventManager", "fire_event"): _only_queries,
    ("dbt_common.clients.jinja:MacroFuzzEnvironment", "compile"): _compiled_once,
    ("dbt.context.providers", "wrapped_exports"): _wrapped_on_use,
    # It sets up parsers of dates for the table that has no rows, after each statement.
    ("dbt_common.clients.agate_helper", "empty_table"): cache,
    # It searches the catalog before each model for foreign keys that another thread might disturb. There is one thread.
    ("dbt.adapters.duckdb.impl:DuckDBAdapter", "_acquire_foreign_key_lock"): lambda _: lambda adapter, model: False,
    # It reads the source of the whole call stack, to name a module in a warning.
    ("dbt_common.behavior_flags:BehaviorFlagRendered", "_default_source"): lambda _: staticmethod(lambda: "dbt"),
    # It imports every installed package whose name begins with dbt_. This project uses no plugin.
    ("dbt.plugins.manager:PluginManager", "get_prefixed_modules"): lambda _: staticmethod(dict),
    # It builds a JSON schema to check the project's and the profile's settings, as it did when it parsed them.
    ("dbt_common.dataclass_schema:dbtClassMixin", "validate"): lambda _: staticmethod(lambda settings: None),
}
"""For a name in a module or class, how to make its replacement from it."""
_ONLY_ONCE_PARSED = ("validate",)


@contextmanager
def shortcuts(*, is_parsed: bool) -> Iterator[None]:
    with ExitStack() as stack:
        for owner, name, replacement in replacements():
            if name in _ONLY_ONCE_PARSED and not is_parsed:
                continue
            if name in vars(owner):
                stack.callback(setattr, owner, name, vars(owner)[name])
            else:
                stack.callback(delattr, owner, name)
            setattr(owner, name, replacement)
        yield


@cache
def replacements() -> list[tuple[Any, str, Any]]:
    found = []
    for (place, name), replace in SHORTCUTS.items():
        with suppress(ImportError, AttributeError):
            owner = pkgutil.resolve_name(place)
            found.append((owner, name, replace(getattr(owner, name))))
    return found
