import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.report import books


@pytest.fixture
def reported(prepared, tmp_path):
    return prepared(books.reported).copy(tmp_path)


@pytest.fixture(scope="module")
def browser():
    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not chromium:
        (pytest.fail if os.environ.get("SEMSETTLE_SKIP_NO_TEST") else pytest.skip)(
            "Install chromium to test the report in a browser."
        )
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser):
    """A tab that may ask only for the pages that it is sent to. Their own policy is off, so that it hides nothing."""
    context = browser.new_context(offline=True, bypass_csp=True)
    tab, faults = context.new_page(), []
    tab.set_default_timeout(20_000)
    tab.on("request", lambda r: (r.is_navigation_request() and r.url.startswith("file:")) or faults.append(r.url))
    tab.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    tab.on("console", lambda message: faults.append(message.text))
    yield tab
    context.close()
    assert faults == []
