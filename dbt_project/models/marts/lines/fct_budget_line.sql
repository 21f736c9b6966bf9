select ico, year, paragraph, item, approved, amended, actual, is_internal
from {{ ref('int_budget_lines') }} as lines
{{ only_whole_decembers_of_obce(['budget', 'financing']) }}
order by year, ico, paragraph, item
