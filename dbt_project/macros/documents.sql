{# The operator of the jurisdiction whose currency this is. #}
{% macro operator_of(currency) -%}
    if({{ currency }} = 'GBP', 'SONI', 'EIRGRID')
{%- endmacro %}

{# All that was issued into a ledger. Release 1.0.0 recorded no operator and no VAT treatment. #}
{% macro issued(ledger) -%}
    select
        * replace (
            coalesce(operator, {{ operator_of('currency') }}) as operator,
            coalesce(vat_treatment, 'standard') as vat_treatment
        )
    from {{ source('sealed', ledger) }}
{%- endmacro %}

{# What is due now is all that is owed for the month, less all that was documented for it before. An earlier
   document whose VAT no longer applies is first reversed. An indicative run issues nothing.

   amounts    a model of month, operator, participant_id, currency, owed and documented. The last is what was
              stated for the month before the ledger existed.
   treatment  how VAT applies, as an expression on the request #}
{% macro documents(ledger, prefix, amounts, treatment="'standard'") -%}
    {%- set account = 'month, operator, participant_id, currency' -%}
    with terms as (
        select
            month,
            run_type,
            operator,
            {{ treatment }} as treatment,
            {{ micros("case when treatment != 'standard' then 0 when is_ie then vat_ie_pct else vat_ni_pct end") }}
                as pct,
            if(is_ie, invoice_date_ie, invoice_date_ni) as issued_on,
            if(is_ie, due_date_ie, due_date_ni) as due_on,
            '{{ prefix }}' || if(document_series_by_operator, operator || '-', '') as prefix
        from {{ source('run', 'request') }}
        cross join (values ('EIRGRID', true), ('SONI', false)) as operators (operator, is_ie)
        where run_type != 'indicative'
    ),

    earlier as ({{ issued(ledger) }}),

    standing as (
        select earlier.*, (vat_treatment, vat_pct) != (treatment, pct) as is_outdated
        from earlier
        inner join terms using (month, operator)
        where cancels is null and invoice_id not in (select cancels from earlier where cancels is not null)
    ),

    totals as (
        select {{ account }}, sum(owed) as owed, sum(documented) as documented
        from (
            select {{ account }}, owed, documented from {{ ref(amounts) }}
            union all
            select {{ account }}, 0 as owed, net as documented from earlier
        )
        group by all
    ),

    reversals as (
        select
            {{ account }},
            invoice_id as cancels,
            invoice_id as corrects,
            documented + net - sum(net) over (partition by {{ account }} order by invoice_id) as invoiced_before,
            -net as difference,
            vat_treatment,
            vat_pct
        from standing
        inner join totals using ({{ account }})
        where is_outdated
    ),

    differences as (
        select
            {{ account }},
            null as cancels,
            string_agg(invoice_id, ', ' order by run_id, invoice_id) filter (where not is_outdated) as corrects,
            documented - coalesce(sum(net) filter (where is_outdated), 0) as before_now,
            owed - before_now as difference,
            treatment,
            pct
        from totals
        inner join terms using (month, operator)
        left join standing using ({{ account }})
        group by {{ account }}, owed, documented, treatment, pct
    )

    select
        month,
        run_type,
        participant_id,
        currency,
        if(difference > 0, 'invoice', 'credit_note') as document,
        {{ cents('lines.invoiced_before + difference') }} as month_total,
        {{ cents('lines.invoiced_before') }} as invoiced_before,
        {{ cents('difference') }} as net,
        vat_pct,
        {{ cents(wide('net') ~ ' * vat_pct * 0.01') }} as vat,
        {{ cents('net + vat') }} as gross,
        issued_on as invoice_date,
        due_on as due_date,
        operator,
        vat_treatment,
        prefix as series,
        corrects,
        cancels,
        if(cancels is null, null, 'The VAT that applies to the month has changed.') as reason
    from (select * from reversals union all select * from differences) as lines
    inner join terms using (month, operator)
    where difference != 0
{%- endmacro %}

{# A data test's rows: where a month's documents, with what counts as documented, do not add up to what is owed. #}
{% macro undocumented(ledger, amounts) -%}
    with differences as (
        select month, participant_id, currency, owed - documented as amount from {{ ref(amounts) }}
        union all
        select month, participant_id, currency, -net as amount from {{ ref(ledger) }}
        union all
        select month, participant_id, currency, -net as amount from {{ source('sealed', ledger) }}
    )

    select
        month as period,
        concat_ws(' ', participant_id, 'would be left with', currency, sum(amount), 'not invoiced') as problem
    from differences
    inner join {{ source('run', 'request') }} using (month)
    where run_type != 'indicative'
    group by month, participant_id, currency
    having sum(amount) != 0
{%- endmacro %}

{# A data test: the operators that issue a document and lack what a VAT invoice must say of them. #}
{% macro check_operators(ledger) -%}
    {{ check(
        ledger,
        'Load participants with a row for each operator. To replace a document, cancel it and run the month again.',
        level='warning'
    ) }}
    select distinct
        month as period,
        operator || ' has no ' || concat_ws(
            ' and no ', if(address is null, 'address', null), if(vat_number is null, 'VAT number', null)
        ) as problem
    from {{ ref(ledger) }} as documents
    left join {{ source('inputs', 'participants') }} as participants on operator = participants.participant_id
    where address is null or vat_number is null
{%- endmacro %}
