"""Stopping the query that dbt is running on another thread, for which it has no public way."""

from contextlib import suppress

from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.adapters.factory import get_adapter_by_type


def interrupt_queries() -> None:
    with suppress(Exception):  # It may have no adapter yet, or be closing the connection.
        for connection in list(get_adapter_by_type("duckdb").connections.thread_connections.values()):
            if connection.state == "open":
                DuckDBConnectionManager.env().cancel(connection)
