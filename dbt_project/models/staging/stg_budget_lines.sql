-- Class 8 comes from the financing table alone, so that it is never counted twice.
select ico, year, month, paragraph, item, approved, amended, actual
from {{ source('landing', 'budget') }}
where not starts_with(item, '8')
