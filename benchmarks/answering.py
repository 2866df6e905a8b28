"""How long the commands that only read take to answer on the demo."""

import shutil
from collections.abc import Iterator
from functools import partial

from benchmarks.measuring import Bench, Row, fastest, python, semsettle

QUESTIONS = ("status", "show invoices", "explain FASS-0000012")
AT_ONCE = 0.25


def answers(bench: Bench) -> Iterator[Row]:
    demo = bench.folder / "demo"
    if bench.demo:
        shutil.copytree(bench.demo, demo)
    else:
        made = python("-m", "orchestration", "demo", demo)
        yield Row("The demo is built in two minutes", f"{made.seconds:.0f} s", made.seconds <= 120, made.peak_gb)
    costs = fastest(3, *(partial(semsettle, demo, *question.split()) for question in QUESTIONS))
    for question, cost in zip(QUESTIONS, costs, strict=True):
        yield Row(f"`{question}` on the demo within 1 s", f"{cost.seconds:.2f} s", cost.seconds <= 1, cost.peak_gb)
    [cost] = fastest(3, partial(python, "-m", "orchestration", "--help"))
    yield Row(f"`--help` within {AT_ONCE} s", f"{cost.seconds:.2f} s", cost.seconds <= AT_ONCE, cost.peak_gb)
