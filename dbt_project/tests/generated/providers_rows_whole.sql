-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('price_differences', 'This is a fault in semsettle. Please report it.') }}
select any_value(month) as period,
    concat_ws(' ', 'provider_invoices has a repeated or incomplete row for', "month", "participant_id", "currency", "operator", "cancels") as problem
from {{ ref('provider_invoices') }}
group by "month", "participant_id", "currency", "operator", "cancels"
having count(*) > 1 or bool_or("month" is null or "run_type" is null or "participant_id" is null or "currency" is null or "document" is null or "month_total" is null or "invoiced_before" is null or "net" is null or "vat_pct" is null or "vat" is null or "gross" is null or "invoice_date" is null or "due_date" is null or "operator" is null or "vat_treatment" is null or "series" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'auction_days has a repeated or incomplete row for', "month", "day") as problem
from {{ ref('auction_days') }}
group by "month", "day"
having count(*) > 1 or bool_or("month" is null or "day" is null or "auctions" is null or "is_auctioned" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'rejected_offers has a repeated or incomplete row for', "month", "market", "product", "period_start", "unit_id", "submitted_at") as problem
from {{ ref('rejected_offers') }}
group by "month", "market", "product", "period_start", "unit_id", "submitted_at"
having count(*) > 1 or bool_or("month" is null or "market" is null or "product" is null or "period_start" is null or "unit_id" is null or "gate" is null or "reason" is null or "origin" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'auction_requirements has a repeated or incomplete row for', "month", "market", "product", "period_start", "requirement") as problem
from {{ ref('auction_requirements') }}
group by "month", "market", "product", "period_start", "requirement"
having count(*) > 1 or bool_or("month" is null or "market" is null or "product" is null or "period_start" is null or "requirement" is null or "zone" is null or "quality" is null or "required_mw" is null or "supply_mw" is null or "bought_mw" is null or "shortfall_mw" is null or "is_binding" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'auction_prices has a repeated or incomplete row for', "month", "market", "product", "period_start", "zone", "quality") as problem
from {{ ref('auction_prices') }}
group by "month", "market", "product", "period_start", "zone", "quality"
having count(*) > 1 or bool_or("month" is null or "market" is null or "product" is null or "period_start" is null or "zone" is null or "quality" is null or "uncapped_eur_mw" is null or "set_by" is null or "binding" is null or "cleared_eur_mw" is null or "from_platform" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'lapse_notices has a repeated or incomplete row for', "month", "product", "period_start", "unit_id", "kind", "submitted_at") as problem
from {{ ref('lapse_notices') }}
group by "month", "product", "period_start", "unit_id", "kind", "submitted_at"
having count(*) > 1 or bool_or("month" is null or "product" is null or "period_start" is null or "unit_id" is null or "kind" is null or "lapsed_mw" is null or "dispensation" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'trade_orders has a repeated or incomplete row for', "month", "product", "period_start", "side", "unit_id", "buyer_id", "order_id", "submitted_at") as problem
from {{ ref('trade_orders') }}
group by "month", "product", "period_start", "side", "unit_id", "buyer_id", "order_id", "submitted_at"
having count(*) > 1 or bool_or("month" is null or "product" is null or "period_start" is null or "side" is null or "unit_id" is null or "quantity_mw" is null or "quality" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'matched_trades has a repeated or incomplete row for', "month", "product", "period_start", "trade") as problem
from {{ ref('matched_trades') }}
group by "month", "product", "period_start", "trade"
having count(*) > 1 or bool_or("month" is null or "product" is null or "period_start" is null or "trade" is null or "kind" is null or "seller_id" is null or "buyer_id" is null or "traded_mw" is null or "order_eur_mw" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'orders has a repeated or incomplete row for', "month", "product", "period_start", "unit_id") as problem
from {{ ref('orders') }}
group by "month", "product", "period_start", "unit_id"
having count(*) > 1 or bool_or("month" is null or "product" is null or "period_start" is null or "unit_id" is null or "zone" is null or "quality" is null or "cleared_mw" is null or "adjusted_mw" is null or "lapsed_mw" is null or "dispensed_mw" is null or "confirmed_mw" is null or "rad_mw" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'capped_awards has a repeated or incomplete row for', "month", "product", "period_start", "unit_id", "step") as problem
from {{ ref('capped_awards') }}
group by "month", "product", "period_start", "unit_id", "step"
having count(*) > 1 or bool_or("month" is null or "product" is null or "period_start" is null or "unit_id" is null or "step" is null or "accepted_mw" is null or "offer_eur_mw" is null or "price_eur_mw" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'provider_payments has a repeated or incomplete row for', "month", "unit_id", "product", "participant_id", "currency") as problem
from {{ ref('provider_payments') }}
group by "month", "unit_id", "product", "participant_id", "currency"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "product" is null or "participant_id" is null or "currency" is null or "dassa_eur" is null or "rad_eur" is null or "compensation_eur" is null or "net_eur" is null or "payment_date" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'auction_results has a repeated or incomplete row for', "month", "market", "product", "period_start", "zone", "quality") as problem
from {{ ref('auction_results') }}
group by "month", "market", "product", "period_start", "zone", "quality"
having count(*) > 1 or bool_or("month" is null or "market" is null or "product" is null or "period_start" is null or "zone" is null or "quality" is null or "awarded_mw" is null or "from_platform" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'award_differences has a repeated or incomplete row for', "month", "market", "product", "period_start", "unit_id") as problem
from {{ ref('award_differences') }}
group by "month", "market", "product", "period_start", "unit_id"
having count(*) > 1 or bool_or("month" is null or "market" is null or "product" is null or "period_start" is null or "unit_id" is null or "platform_mw" is null or "cleared_mw" is null or "difference_mw" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'price_differences has a repeated or incomplete row for', "month", "market", "product", "period_start", "zone", "quality") as problem
from {{ ref('price_differences') }}
group by "month", "market", "product", "period_start", "zone", "quality"
having count(*) > 1 or bool_or("month" is null or "market" is null or "product" is null or "period_start" is null or "zone" is null or "quality" is null or "platform_eur_mw" is null or "cleared_eur_mw" is null or "difference_eur_mw" is null)
