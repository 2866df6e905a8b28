"""Great Expectations suites, a module per scheme, and the gate that runs them."""

import os

from expectations.importing import import_great_expectations

os.environ["GX_ANALYTICS_ENABLED"] = "false"
import_great_expectations()
