"""Ireland's Public Service Obligation levy, which funds RESS and REFIT."""

from assets.pso.parameters import BOND, OUTTURN_MONTHS
from assets.pso.stages import CURTAILMENT, LEVY, OUTTURN, PUBLICATION
from assets.scheme import Scheme

SCHEME = Scheme("pso", (OUTTURN, CURTAILMENT, LEVY, PUBLICATION), order=50, parameters=(OUTTURN_MONTHS, BOND))
