select ico, year, event, probability, reason, reason_cs
from {{ ref('int_warnings') }}
