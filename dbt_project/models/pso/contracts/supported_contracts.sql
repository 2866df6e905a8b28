-- The contracts that have support in each year being run.
{{ config(materialized='view') }}

select * exclude (period)
from {{ ref('contract_years') }}
where pso_year = period
