-- Equation 3.11 gives what the Terms and Conditions do (5.6.2): output x strike price x CFactor, where
-- CFactor = (1 - threshold) / (1 - FCURL) - 1 if that is positive. This works in floats, apart from the model.
{{ check('curtailment_compensation', 'This is a fault in semsettle. Please report it.') }}

with compared as (
    select
        pso_year,
        unit_id,
        compensation_eur,
        ratios.qcurllf_mwh / (ratios.qcurllf_mwh + output_mwh) as ratio,
        output_mwh * ratios.strike_eur_mwh * greatest((1 - threshold_pct / 100) / (1 - ratio) - 1, 0) as by_cfactor
    from {{ ref('curtailment_compensation') }}
    inner join {{ ref('curtailment_ratios') }} as ratios using (pso_year, unit_id)
    where curtailed_year = pso_year and eligible and output_mwh >= 1
)

select
    pso_year as period,
    format('{} earns {} by equation 3.11 and {:.2f} by its CFactor', unit_id, compensation_eur, by_cfactor) as problem
from compared
where abs(compensation_eur - by_cfactor) > 0.01
