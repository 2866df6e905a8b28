"""The forms of the JSON in a journal and its evidence, for reading what someone else may have written."""

from typing import Any

_NONE = type(None)
ABSENT = object()
"""Among the alternatives for a field, says that it need not be there."""
_CODE = {"version": (str, ABSENT), "source_file": (str, ABSENT), "frameworks": ({str: str}, ABSENT)}
_SPAN = {"first": str, "last": str}
_LOAD = {
    **_CODE,
    "name": str,
    "original": str,
    "options": dict,
    "warnings": ([str], ABSENT),
    "parts": [{"dataset": str, "file": str, "rows": int, "span": _SPAN}],
    "replacements": [{"dataset": str, "span": _SPAN, "version": (str, _NONE)}],
}
_SEALED = {
    "file": str,
    "rows": int,
    "figures": {str: str},
    "first_number": (int, _NONE),
    "series": ({str: [int]}, _NONE, ABSENT),
}
_RUN = {
    **_CODE,
    **dict.fromkeys(("stage", "period", "run_date", "settings_file", "checks_file", "rules_file", "version"), str),
    **dict.fromkeys(("suite_file", "validation_file"), (str, ABSENT)),
    "run_type": (str, _NONE),
    "dates": {str: (str, [str])},
    "waivers": {str: str},
    "warnings": [str],
    "pins": {str: {"span": _SPAN, "entries": [int]}},
    "loaded_by": ({str: int}, ABSENT),
    "arguments": ({str: str}, ABSENT),
    "tables": {str: _SEALED},
}
_NODE = {"about": str, "code": str, "meta": dict, "models": [str], "sources": [str], "macros": [str]}

BODIES: dict[str, dict[str, Any]] = {
    "init": {"format": int},
    "load": _LOAD,
    "approval": _LOAD,
    "withdrawal": {"load": int, "why": str},
    "run": _RUN,
    "enrolment": {"name": str, "role": str, "key": str},
    "retirement": {"name": str, "why": str},
    "control": {"people": {str: [str]}, "guarded": [str]},
    "rejection": {"draft": int, "why": str},
}
ANY_BODY = {"signature": (str, ABSENT), "releases": (int, ABSENT), "prepares": (str, ABSENT)}
SETTINGS = [{"name": str, "valid_from": str, "value": str, "assumption": bool, "load_id": (int, _NONE)}]
VERDICTS = [{"check": {str: str}, "count": int, "problems": [str]}]
RULES = {
    "models": {str: _NODE},
    "tests": {str: _NODE},
    "macros": {str: str},
    "library": {str: {str: str}},
    "expectations": ({str: {"frame": str}}, ABSENT),
    "contracts": (dict, ABSENT),
}
SOURCE = {str: str}
NOT_SOURCE = "not source as semsettle writes it"


def fits(value: Any, schema: Any) -> bool:
    """A schema is a type, a tuple of alternatives, `[item]`, `{str: item}`, or the fields that must be there."""
    if isinstance(schema, tuple):
        return any(fits(value, one) for one in schema)
    if isinstance(schema, list):
        return isinstance(value, list) and all(fits(item, schema[0]) for item in value)
    if not isinstance(schema, dict):
        return value is ABSENT if schema is ABSENT else type(value) is schema
    if not isinstance(value, dict):
        return False
    if str in schema:
        return all(fits(item, schema[str]) for item in value.values())
    return all(fits(value.get(key, ABSENT), item) for key, item in schema.items())
