import subprocess
import sys

import pytest

from tests.desk import environment

SCRIPT = """
import sys
import orchestration, expectations
from expectations.importing import PUT_OFF
from great_expectations.expectations.core import expect_column_kl_divergence_to_be_less_than as user

assert not sys.modules.keys() & {*PUT_OFF}
assert user.stats.entropy([1, 1], base=2) == 1
assert user.alt.Chart is sys.modules["altair"].Chart
"""


@pytest.mark.slow
def test_great_expectations_imports_its_statistics_and_charts_only_when_it_uses_them():
    subprocess.run([sys.executable, "-c", SCRIPT], env=environment(), check=True)
