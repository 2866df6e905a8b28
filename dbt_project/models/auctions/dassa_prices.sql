-- DASSA Top-Up Mechanism 7.4.4: the DASSA price at which each zone and quality is settled. In an auction that the
-- platform ran it is the platform's.
{{ config(materialized='view') }}

select product, period_start, zone, quality, uncapped_eur_mw as price_eur_mw
from {{ cleared_prices(ref('dassa_clearing')) }}
anti join (select * from {{ ref('platform_auctions') }} where market = 'dassa') using (product, period_start)
union all
select product, period_start, zone, quality, price_eur_mw
from {{ source('inputs', 'platform_prices') }}
where market = 'dassa'
