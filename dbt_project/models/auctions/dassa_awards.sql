-- DASSA Top-Up Mechanism 10.1: a unit's cleared order is the sum of its accepted steps.
{{ config(materialized='view') }}

select product, period_start, unit_id, zone, quality, {{ mw('sum(accepted_mw)') }} as cleared_mw
from {{ cleared_steps(ref('dassa_clearing')) }}
where accepted_mw > 0
group by product, period_start, unit_id, zone, quality
