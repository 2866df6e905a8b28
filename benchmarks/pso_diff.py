"""Read `diff --format json` as it comes, and print as JSON how long the first row took and each table's count of rows.

python -m benchmarks.pso_diff WORKSPACE EARLIER RUN
"""

import json
import subprocess
import sys
import time
from collections import Counter


def main(workspace: str, *runs: str) -> int:
    words = [sys.executable, "-m", "orchestration", "diff", *runs, "--format", "json", "--workspace", workspace]
    began, first, rows = time.perf_counter(), 0.0, Counter[str]()
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as process:
        for line in process.stdout or ():
            if table := line.partition('"table": "')[2]:
                first = first or time.perf_counter() - began
                rows[table.partition('"')[0]] += 1
    print(json.dumps({"first_seconds": first, "rows": rows}))
    return process.returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
