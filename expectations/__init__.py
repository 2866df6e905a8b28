"""Great Expectations suites, a module per scheme, and the gate that runs them."""

import os

os.environ["GX_ANALYTICS_ENABLED"] = "false"
