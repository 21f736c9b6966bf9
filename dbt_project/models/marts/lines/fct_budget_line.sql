{{ rebuilt_by_year() }}

select ico, year, paragraph, item, approved, amended, actual, is_internal
from {{ ref('int_budget_lines') }} as lines
where {{ is_obec_december('lines') }}
