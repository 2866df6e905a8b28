-- CRU/21/04 2.2: the classes of customer share the decided levy by their peak demand. Each one's yearly amount for an
-- account, or a kVA, is collected over the months that remain. Both figures are rounded from the share.
with classes as (
    select pso_year, category, peak_mw, charged_per, quantity, decided_eur, first_month, months
    from {{ ref('pso_decided_levy') }}
    inner join {{ source('sealed', 'pso_levy') }} using (pso_year)
),

shared as ({{ class_rates('classes', 'decided_eur', 'months') }})

select
    pso_year,
    category,
    first_month,
    months,
    {{ cents(divide('share_eur', 'quantity', 2)) }} as yearly_eur,
    monthly_rate_eur,
    charged_per,
    quantity,
    peak_mw,
    share_eur
from shared
