"""A copy of the code to change, as a later release would."""

import shutil
import subprocess
import sys

from semsettle.source import PACKAGES
from tests.desk import ROOT, environment


class LaterRelease:
    def __init__(self, root):
        self.root = root
        for package in PACKAGES:
            shutil.copytree(ROOT / package, root / package)  # With its bytecode, which an edit outdates.

    def edit(self, path, old, new):
        text = (self.root / path).read_text()
        assert old in text, f"{path} no longer has {old!r}"
        (self.root / path).write_text(text.replace(old, new))

    def append(self, path, text):
        with (self.root / path).open("a") as file:
            file.write(text)

    def start(self, desk, *arguments, **options):
        words = [sys.executable, "-m", "orchestration", "--workspace", desk.root, *map(str, arguments)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen(words, cwd=self.root, env=environment(PYTHONPATH=str(self.root)), **pipes, **options)

    def cli(self, desk, *arguments):
        with self.start(desk, *arguments) as process:
            stdout, stderr = process.communicate()
        assert "Traceback" not in stderr, stderr
        return subprocess.CompletedProcess(arguments, process.returncode, stdout, stderr)
