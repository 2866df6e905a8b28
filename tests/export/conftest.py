import pytest

from tests.export import books


@pytest.fixture(scope="session")
def resettled(prepared):
    """Copy it to change it."""
    return prepared(books.resettled)
