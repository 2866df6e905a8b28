"""The servers that a team shares. Their URLs may hold passwords, so they come from the environment and stay there."""

import os
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlsplit

from semsettle.errors import Refusal

_EXTRA = ("psycopg2", "dagster_postgres", "dagster_celery", "redis")


@dataclass(frozen=True)
class Address:
    url: str = field(repr=False)
    place: str
    """The URL with no name, password or options, for messages."""


@dataclass(frozen=True)
class Server:
    variable: str
    about: str
    schemes: tuple[str, ...]
    example: str

    @property
    def is_named(self) -> bool:
        return bool(os.environ.get(self.variable, "").strip())

    def address(self) -> Address:
        if not all(map(find_spec, _EXTRA)):
            raise Refusal(
                "A team workspace needs semsettle's `team` extra, which is not installed. "
                "Install it with `pip install '.[team]'` in a clone."
            )
        if not self.is_named:
            raise Refusal(f"{self.variable} is not set. Set it to the URL of {self.about}, such as {self.example}.")
        url = os.environ[self.variable].strip()
        if not (place := self._place(url)):
            raise Refusal(
                f"{self.variable} is not a URL such as {self.example}. "
                "In a password, write @ as %40, / as %2F, ? as %3F, # as %23 and % as %25."
            )
        return Address(url, place)

    def _place(self, url: str) -> str | None:
        """None for any URL in which a driver could take part of the password for the host, and so print it."""
        try:
            parts = urlsplit(url)
            _ = parts.port
        except ValueError:
            return None
        if not url.startswith(tuple(f"{scheme}://" for scheme in self.schemes)):
            return None
        if url.count("@") > min(parts.netloc.count("@"), 1):
            return None
        return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}"


DATABASE = Server(
    "SEMSETTLE_DATABASE_URL",
    "the PostgreSQL database that holds this team workspace's journal",
    ("postgresql", "postgres"),
    "postgresql://USER:PASSWORD@HOST:5432/DATABASE",
)
BROKER = Server(
    "SEMSETTLE_BROKER_URL", "the Redis server of the workers", ("redis", "rediss"), "redis://:PASSWORD@HOST:6379/0"
)


def with_driver(database: Address) -> str:
    """The URL for SQLAlchemy, whose default driver is not the one that dagster-postgres is written for."""
    return f"postgresql+psycopg2://{database.url.partition('://')[2]}"


def read_id(file: Path) -> str:
    return file.read_text(encoding="ascii", errors="replace").strip()
