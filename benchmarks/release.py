"""Release 1.0.0 as a baseline, run from the source that is kept to replay it."""

import shutil
import zipfile
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from benchmarks.measuring import Bench, Cost, python

_SOURCE = files("semsettle") / "legacy" / "1.0.0" / "source.zip"


@dataclass(frozen=True)
class Release:
    folder: Path

    @classmethod
    def unpacked(cls, bench: Bench) -> "Release":
        """Ready to be timed: its Python is compiled and its dbt project is parsed."""
        folder = bench.folder / "release"
        with _SOURCE.open("rb") as stream, zipfile.ZipFile(stream) as archive:
            archive.extractall(folder)
        # Python runs a folder that has a __main__.py, and imports from it before anything that is installed.
        shutil.copy(folder / "orchestration" / "__main__.py", folder)
        (folder / "parse.py").write_text("from assets.runner.project import project\nproject()\n", encoding="ascii")
        python("-m", "compileall", "-q", folder)
        python(folder / "parse.py")
        return cls(folder)

    def semsettle(self, workspace: Path, *arguments: object) -> Cost:
        """It can run a stage in a workspace that today's code has loaded."""
        return python(self.folder, *arguments, "--workspace", workspace)
