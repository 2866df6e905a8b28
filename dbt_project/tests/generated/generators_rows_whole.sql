-- Every result has one row for each key, and a value in every column that needs one.
{# Written by assets/runner/generated.py. Change the declarations, then run `make docs`. #}
{{ check('imperfections_offset', 'This is a fault in semsettle. Please report it.') }}
select any_value(month) as period,
    concat_ws(' ', 'generator_invoices has a repeated or incomplete row for', "month", "participant_id", "currency", "operator", "cancels") as problem
from {{ ref('generator_invoices') }}
group by "month", "participant_id", "currency", "operator", "cancels"
having count(*) > 1 or bool_or("month" is null or "run_type" is null or "participant_id" is null or "currency" is null or "document" is null or "month_total" is null or "invoiced_before" is null or "net" is null or "vat_pct" is null or "vat" is null or "gross" is null or "invoice_date" is null or "due_date" is null or "operator" is null or "vat_treatment" is null or "series" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'generator_exchange_rates has a repeated or incomplete row for', "month", "day") as problem
from {{ ref('generator_exchange_rates') }}
group by "month", "day"
having count(*) > 1 or bool_or("month" is null or "day" is null or "method" is null or "first_quoted_on" is null or "last_quoted_on" is null or "quotes" is null or "gbp_per_eur" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'generator_lines has a repeated or incomplete row for', "month", "unit_id", "charge", "event_at", "participant_id", "currency") as problem
from {{ ref('generator_lines') }}
group by "month", "unit_id", "charge", "event_at", "participant_id", "currency"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "event_at" is null or "participant_id" is null or "detail" is null or "first_day" is null or "last_day" is null or "amount_eur" is null or "currency" is null or "amount" is null or "unconfirmed" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'generator_charges has a repeated or incomplete row for', "month", "unit_id", "charge", "participant_id", "currency") as problem
from {{ ref('generator_charges') }}
group by "month", "unit_id", "charge", "participant_id", "currency"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "amount_eur" is null or "currency" is null or "amount" is null or "participant_id" is null or "events" is null or "unconfirmed" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'declaration_spells has a repeated or incomplete row for', "month", "unit_id", "charge", "event_at", "first_period_start") as problem
from {{ ref('declaration_spells') }}
group by "month", "unit_id", "charge", "event_at", "first_period_start"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "event_at" is null or "first_period_start" is null or "characteristic" is null or "effective_at" is null or "declared" is null or "required" is null or "periods" is null or "multiplier" is null or "charged_hours" is null or "changed_at" is null or "rate" is null or "rate_currency" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'min_generation_charges has a repeated or incomplete row for', "month", "unit_id", "charge", "event_at", "first_period_start") as problem
from {{ ref('min_generation_charges') }}
group by "month", "unit_id", "charge", "event_at", "first_period_start"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "event_at" is null or "first_period_start" is null or "unconfirmed" is null or "unrounded" is null or "rate_currency" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'reserve_reactive_charges has a repeated or incomplete row for', "month", "unit_id", "charge", "event_at", "first_period_start") as problem
from {{ ref('reserve_reactive_charges') }}
group by "month", "unit_id", "charge", "event_at", "first_period_start"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "event_at" is null or "first_period_start" is null or "unconfirmed" is null or "unrounded" is null or "rate_currency" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'governor_droop_charges has a repeated or incomplete row for', "month", "unit_id", "charge", "event_at", "first_period_start") as problem
from {{ ref('governor_droop_charges') }}
group by "month", "unit_id", "charge", "event_at", "first_period_start"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "event_at" is null or "first_period_start" is null or "unconfirmed" is null or "unrounded" is null or "rate_currency" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'max_starts_charges has a repeated or incomplete row for', "month", "unit_id", "charge", "event_at", "first_period_start") as problem
from {{ ref('max_starts_charges') }}
group by "month", "unit_id", "charge", "event_at", "first_period_start"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "event_at" is null or "first_period_start" is null or "unconfirmed" is null or "unrounded" is null or "rate_currency" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'min_on_time_charges has a repeated or incomplete row for', "month", "unit_id", "charge", "event_at", "first_period_start") as problem
from {{ ref('min_on_time_charges') }}
group by "month", "unit_id", "charge", "event_at", "first_period_start"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "event_at" is null or "first_period_start" is null or "unconfirmed" is null or "unrounded" is null or "rate_currency" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'secondary_fuel_charges has a repeated or incomplete row for', "month", "unit_id", "charge", "event_at", "first_period_start") as problem
from {{ ref('secondary_fuel_charges') }}
group by "month", "unit_id", "charge", "event_at", "first_period_start"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "event_at" is null or "first_period_start" is null or "unconfirmed" is null or "unrounded" is null or "rate_currency" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'trip_charges has a repeated or incomplete row for', "month", "unit_id", "charge", "event_at") as problem
from {{ ref('trip_charges') }}
group by "month", "unit_id", "charge", "event_at"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "event_at" is null or "at" is null or "mw_loss" is null or "seconds" is null or "trip_type" is null or "trip_constant" is null or "unconfirmed" is null or "rate" is null or "rate_currency" is null or "unrounded" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'short_notice_charges has a repeated or incomplete row for', "month", "unit_id", "charge", "event_at") as problem
from {{ ref('short_notice_charges') }}
group by "month", "unit_id", "charge", "event_at"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "event_at" is null or "declared_at" is null or "effective_at" is null or "reduction_mw" is null or "exempt" is null or "window_from" is null or "window_mw" is null or "notice_minutes" is null or "weight" is null or "unconfirmed" is null or "rate" is null or "rate_currency" is null or "unrounded" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'ramp_charges has a repeated or incomplete row for', "month", "unit_id", "charge", "event_at") as problem
from {{ ref('ramp_charges') }}
group by "month", "unit_id", "charge", "event_at"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "event_at" is null or "kind" is null or "started_at" is null or "timed_from" is null or "timed_to" is null or "from_trace" is null or "minutes" is null or "min_gen_mw" is null or "required_mw_min" is null or "availability_mw" is null or "unconfirmed" is null or "rate" is null or "rate_currency" is null or "unrounded" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'synchronisation_charges has a repeated or incomplete row for', "month", "unit_id", "charge", "event_at") as problem
from {{ ref('synchronisation_charges') }}
group by "month", "unit_id", "charge", "event_at"
having count(*) > 1 or bool_or("month" is null or "unit_id" is null or "charge" is null or "event_at" is null or "instructed_for" is null or "actual_at" is null or "minutes" is null or "availability_mw" is null or "unconfirmed" is null or "rate" is null or "rate_currency" is null or "unrounded" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'trip_report has a repeated or incomplete row for', "month") as problem
from {{ ref('trip_report') }}
group by "month"
having count(*) > 1 or bool_or("month" is null or "direct_trips" is null or "fast_wind_downs" is null or "slow_wind_downs" is null or "amount_eur" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'short_notice_report has a repeated or incomplete row for', "month") as problem
from {{ ref('short_notice_report') }}
group by "month"
having count(*) > 1 or bool_or("month" is null or "charged_declarations" is null or "amount_eur" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'incentive_report has a repeated or incomplete row for', "month", "line") as problem
from {{ ref('incentive_report') }}
group by "month", "line"
having count(*) > 1 or bool_or("month" is null or "line" is null or "category" is null or "charges" is null or "amount_eur" is null)
union all
select any_value(month) as period,
    concat_ws(' ', 'imperfections_offset has a repeated or incomplete row for', "month") as problem
from {{ ref('imperfections_offset') }}
group by "month"
having count(*) > 1 or bool_or("month" is null or "trips_eur" is null or "short_notice_eur" is null or "incentives_eur" is null or "offset_eur" is null or "unconfirmed_eur" is null or "billed_eur" is null or "billed_gbp" is null)
