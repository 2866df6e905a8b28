"""Someone who follows the manual, typing each example in turn."""

import os
import re
import subprocess
from contextlib import chdir
from pathlib import Path
from unittest.mock import patch

import pytest
from click.testing import CliRunner

from orchestration.cli import main
from tests.desk import Desk

# The fixtures stand in for installing and for the demo, and a server would never return.
_PASSED_OVER = ("make ", ". .venv/", "semsettle ui")
_NOT_INSTALLED = 127


class Reader:
    """semsettle runs in this process, to save its imports. Any other program is given to bash."""

    def __init__(self, folder, **variables):
        self.folder, self.variables = folder, variables

    def follow(self, page):
        for block in (block for block in page.blocks if block.is_run):
            if block.language == "python":
                with chdir(self.folder):
                    exec(block.text, {})
            for command in block.commands:
                if not command.text.startswith(_PASSED_OVER):
                    self._check(command)

    def _check(self, command):
        with chdir(self.folder), patch.dict(os.environ, self.variables):
            status, output = self._type(command)
        assert status == command.status, f"{command.text}\nexited {status}:\n{output}"
        # A page quotes whole lines, in order. It may leave some out, close up columns, and put ... for any text.
        printed = (" ".join(line.split()) for line in output.splitlines())
        for line in command.shown:
            pattern = ".*".join(map(re.escape, " ".join(line.split()).split("...")))
            assert any(re.fullmatch(pattern, each) for each in printed), f"{command.text}\nlacks {line}:\n{output}"

    def _type(self, command):
        match command.words:
            case ["cd", folder]:
                self.folder = (self.folder / folder).resolve(strict=True)
            case ["export", setting]:
                name, _, value = setting.partition("=")
                self.variables[name] = value
            case ["semsettle", *words, ">", file]:
                done = _semsettle(words)
                Path(file).write_text(done.stdout, encoding="utf-8")
                return done.exit_code, done.stderr
            case ["semsettle", *words]:
                done = _semsettle(words)
                return done.exit_code, done.output
            case _:
                done = subprocess.run(["bash", "-c", command.text], capture_output=True, text=True, check=False)
                if done.returncode == _NOT_INSTALLED and not os.environ.get("SEMSETTLE_SKIP_NO_TEST"):
                    pytest.skip(done.stderr)
                return done.returncode, done.stdout + done.stderr
        return 0, ""


def _semsettle(words):
    if "HEAD" in words:
        head = Desk(Path(os.environ["SEMSETTLE_WORKSPACE"])).snapshot.entries[-1].hash
        words = [head if word == "HEAD" else word for word in words]
    return CliRunner().invoke(main, words, catch_exceptions=False)
