"""Comparisons for the PSO levy. It swings with the market price, even below zero, so its causes are compared too."""

from expectations.unusual.comparison import EUR, MWH, RATE, Comparison, Series
from expectations.unusual.tolerances import either_way, erratic
from semsettle import unusual as p

LEVY = (
    Comparison(
        "levy_usual",
        "The levy has not jumped in size, and the estimates, price and customers behind it are near earlier years'.",
        table="pso_levy_total",
        series=(
            Series(
                """
                select pso_year as period, 'The size of the levy' as subject, abs(levy_eur) as seen
                from {runs}.pso_levy_total
                """,
                EUR,
                erratic,
            ),
            Series(
                """
                select pso_year as period, 'The cost of collection' as subject, admin_eur as seen
                from {runs}.pso_levy_total where admin_eur != 0
                """,
                EUR,
                either_way(p.COST_RATIO),
            ),
            Series(
                """
                select distinct pso_year as period, 'The benchmark price' as subject, benchmark_eur_mwh as seen
                from {runs}.pso_ex_ante
                """,
                RATE,
                either_way(p.COST_RATIO),
            ),
            Series(
                """
                select pso_year as period, 'Estimated output' as subject, sum(output_mwh) as seen
                from {runs}.pso_ex_ante group by period
                """,
                MWH,
                either_way(p.YEARLY_RATIO),
            ),
            Series(
                """
                select period, 'Estimated output of ' || unit_id as subject, sum(output_mwh) as seen,
                    sum(least(support_to, last_day) - greatest(support_from, first_day) + 1) as scale
                from {runs}.pso_ex_ante join known.periods on period = pso_year
                join known.pso_contracts using (unit_id, support_from)
                group by period, unit_id
                """,
                MWH,
                erratic,
            ),
            Series(
                """
                select pso_year as period, 'The accounts or kVA of ' || category as subject, quantity as seen
                from {runs}.pso_levy
                """,
                "{:,.0f}",
                either_way(p.VOLUME_RATIO),
            ),
        ),
        remedy="Check the units and size of the figures in pso_estimates, pso_years, pso_other and pso_customers.",
    ),
)
