{# Reserve is counted to 0.001 MW. #}
{% macro mw(amount) -%}
    cast(round({{ amount }}, 3) as decimal(18, 3))
{%- endmacro %}

{# Whether a row with a zone and a quality counts towards a requirement. #}
{% macro counts_towards(row, requirement) -%}
    (
        {{ row }}.product = {{ requirement }}.product
        and {{ row }}.period_start = {{ requirement }}.period_start
        and {{ requirement }}.zone in ('ALL', {{ row }}.zone)
        and {{ requirement }}.quality in ('any', {{ row }}.quality)
    )
{%- endmacro %}

{# Whether a row of registrations is that of a unit at an instant. #}
{% macro registered(units, unit_id, instant) -%}
    ({{ units }}.unit_id = {{ unit_id }} and {{ instant }} >= {{ units }}.starts_at and {{ instant }} < {{ units }}.ends_at)
{%- endmacro %}

{# What a row of qualified_days allows at a quality: 0 MW if there is no such row, and null on a day with no register. #}
{% macro allowed_mw(qualified, day, quality="'static'") -%}
    case
        when {{ quality }} in ('static', {{ qualified }}.quality) and {{ qualified }}.qualified_mw is not null
            then {{ qualified }}.qualified_mw
        when {{ day }} in (select register.day from {{ ref('qualified_days') }} as register) then 0
    end
{%- endmacro %}

{# Each unit's award in one market: the platform's in the auctions that it ran, and else its accepted steps. #}
{% macro settled_awards(market, clearing) -%}
    (
        select product, period_start, unit_id, zone, quality, {{ mw('sum(accepted_mw)') }} as awarded_mw
        from {{ cleared_steps(clearing) }}
        anti join (from {{ ref('platform_auctions') }} where market = '{{ market }}') using (product, period_start)
        where accepted_mw > 0
        group by product, period_start, unit_id, zone, quality
        union all
        select product, period_start, unit_id, zone, quality, awarded_mw
        from {{ ref('platform_orders') }}
        where market = '{{ market }}' and reason is null
    )
{%- endmacro %}

{# A row for each step of a clearing model, which keeps each auction's merit order as one list to save memory. #}
{% macro cleared_steps(clearing) -%}
    (
        select
            product,
            period_start,
            place,
            offer.unit_id as unit_id,
            offer.step as step,
            if(offer.is_ni, 'NI', 'IE') as zone,
            if(offer.is_dynamic, 'dynamic', 'static') as quality,
            {{ from_micro_eur('offer.price_micro_eur') }} as price_eur_mw,
            cast(offer.offered_kw * 0.001 as decimal(18, 3)) as offered_mw,
            cast(offer.accepted_kw * 0.001 as decimal(18, 3)) as accepted_mw
        from (
            select product, period_start, generate_subscripts(steps, 1) as place, unnest(steps) as offer
            from {{ clearing }}
        )
    )
{%- endmacro %}

{# A row for each zone and quality of a clearing model's auctions. #}
{% macro cleared_prices(clearing) -%}
    (
        select product, period_start, priced.*, {{ from_micro_eur('priced.price_micro_eur') }} as uncapped_eur_mw
        from (select product, period_start, unnest(prices) as priced from {{ clearing }})
    )
{%- endmacro %}

{# The Python models count prices in millionths of a euro. #}
{% macro from_micro_eur(price) -%}
    cast(cast({{ price }} as decimal(16, 0)) * 0.000001 as decimal(18, 6))
{%- endmacro %}

{# A table that is filled a few million steps at a time, by product, to bound the memory that its query takes. #}
{% materialization by_product, default %}
    {% set table = this.incorporate(type='table') %}
    {% set batches %}
        select min(product), max(product)
        from (
            select product, sum(count(*)) over (order by product) // 4000000 as batch
            from inputs.offers
            group by product
        )
        group by batch
        order by batch
    {% endset %}
    {% call statement('main') %}
        create or replace table {{ table }} as select * from ({{ sql }}) limit 0
    {% endcall %}
    {% for first, last in run_query(batches) %}
        {% call statement('batch') %}
            insert into {{ table }} select * from ({{ sql }})
            where product between '{{ first | replace("'", "''") }}' and '{{ last | replace("'", "''") }}'
        {% endcall %}
    {% endfor %}
    {% do adapter.commit() %}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}
