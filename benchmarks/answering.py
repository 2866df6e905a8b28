"""How long the demo takes to build, and the commands that only read take to answer on it."""

import shutil
from collections.abc import Iterator
from functools import partial

from benchmarks.measuring import Bench, Row, fastest, python, semsettle
from benchmarks.settling import IMPORTS

QUESTIONS = ("status", "show invoices", "explain FASS-0000012")
AT_ONCE = 0.25
DEMO_IMPORTS = 8


def answers(bench: Bench) -> Iterator[Row]:
    demo = bench.folder / "demo"
    if bench.demo:
        shutil.copytree(bench.demo, demo)
    else:
        [imports] = fastest(2, partial(python, "-c", IMPORTS))
        made = python("-m", "orchestration", "demo", demo)
        ratio = made.seconds / imports.seconds
        yield Row(
            f"The demo is built in at most {DEMO_IMPORTS} times the frameworks' import",
            f"{ratio:.1f} times: {made.seconds:.0f} s against {imports.seconds:.1f} s",
            ratio <= DEMO_IMPORTS,
            made.peak_gb,
        )
    costs = fastest(3, *(partial(semsettle, demo, *question.split()) for question in QUESTIONS))
    for question, cost in zip(QUESTIONS, costs, strict=True):
        yield Row(f"`{question}` on the demo within 1 s", f"{cost.seconds:.2f} s", cost.seconds <= 1, cost.peak_gb)
    [cost] = fastest(3, partial(python, "-m", "orchestration", "--help"))
    yield Row(f"`--help` within {AT_ONCE} s", f"{cost.seconds:.2f} s", cost.seconds <= AT_ONCE, cost.peak_gb)
