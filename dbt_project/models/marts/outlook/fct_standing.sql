select
    ico,
    year,
    standing,
    reason,
    undrawn,
    loan_ceiling,
    ceiling_reason,
    room_for_debt,
    room_for_service,
    room_for_interest,
    early_warning_position,
    period_end
from {{ ref('advice_standings') }}
order by year, ico
