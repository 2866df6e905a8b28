"""The manual's pages, read as Markdown: their links, headings and examples."""

import re
import shlex
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from markdown_it import MarkdownIt

from tests.desk import ROOT

NOT_RUN = "not-run"
"""After a block's language, this marks an example that is only parsed: it needs servers or keys, or is slow."""


@dataclass
class Command:
    text: str
    shown: list[str] = field(default_factory=list)
    """The lines of its output that the page quotes."""

    @property
    def words(self):
        return shlex.split(self.text.replace("\\\n", ""), comments=True)

    @property
    def status(self):
        """0, unless a comment after it begins `exits N`."""
        said = re.search(r"# exits (\d+)(:|$)", self.text)
        return int(said[1]) if said else 0

    @property
    def is_whole(self):
        try:
            return bool(self.words) and not self.text.endswith("\\")
        except ValueError:  # A quotation goes on in the next line.
            return False


@dataclass
class Block:
    language: str
    is_run: bool
    text: str

    @property
    def commands(self):
        """In a `console` block a command follows `$`, and the other lines are output. Elsewhere each line is one."""
        found = []
        for line in filter(str.strip, self.text.splitlines()):
            if found and not found[-1].is_whole:
                found[-1].text += f"\n{line}"
            elif self.language == "console" and not line.startswith("$ "):
                found[-1].shown.append(line)
            elif self.language in ("sh", "console") or line.startswith("semsettle "):
                found.append(Command(line.removeprefix("$ ")))
        return found


@dataclass
class Page:
    path: Path

    @cached_property
    def _tokens(self):
        return MarkdownIt().enable("table").parse(self.path.read_text(encoding="utf-8"))

    @property
    def _inline(self):
        return [child for token in self._tokens for child in token.children or ()]

    @property
    def blocks(self):
        code = (token for token in self._tokens if token.type in ("fence", "code_block"))
        return [Block(token.info.partition(" ")[0], NOT_RUN not in token.info, token.content) for token in code]

    @property
    def spans(self):
        """The code within sentences and tables."""
        return [token.content for token in self._inline if token.type == "code_inline"]

    @property
    def links(self):
        """Those within the repository, each as a path and an anchor."""
        targets = filter(None, (token.attrGet("href") or token.attrGet("src") for token in self._inline))
        parts = (target.partition("#") for target in targets if "://" not in target)
        return [((self.path.parent / file).resolve() if file else self.path, anchor) for file, _, anchor in parts]

    @property
    def anchors(self):
        """As GitHub makes them from the headings."""
        titles = (self._tokens[n + 1].content for n, token in enumerate(self._tokens) if token.type == "heading_open")
        return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


PAGES = {
    str(path.relative_to(ROOT)): Page(path.resolve()) for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
}
