-- FASS Recommendations 9.3, 9.4: when funds run out, each provider's payment is cut pro rata. What it is
-- short paid is tracked, and repaid pro rata once the facility is clear.
select
    shares.month,
    shares.participant_id,
    {{ from_whole_cents('coalesce(claims.due, 0)') }} as due_eur,
    {{ from_whole_cents('shares.paid') }} as paid_eur,
    {{ from_whole_cents('shares.repaid') }} as repaid_eur,
    {{ from_whole_cents('shares.outstanding') }} as outstanding_eur,
    {{ from_whole_cents('shares.opening') }} as opening_eur,
    {{ from_whole_cents('coalesce(claims.received, 0)') }} as received_eur
from {{ ref('payee_shares') }} as shares
left join {{ ref('payee_claims') }} as claims
    on shares.month = claims.month and shares.participant_id is not distinct from claims.participant_id
