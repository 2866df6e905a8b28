-- The contracts that have support in each year being run. A unit's rows with one supplier and scheme are
-- compared as one over the year (CRU/21/04 2.4.1), and `compared_from` names them by the earliest.
{{ config(materialized='view') }}

select
    * exclude (period),
    min(support_from) over (partition by pso_year, unit_id, supplier_id, scheme) as compared_from
from {{ ref('contract_years') }}
where pso_year = period
