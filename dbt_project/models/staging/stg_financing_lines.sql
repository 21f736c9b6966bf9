-- Line 8000 is the total of the others.
select ico, year, month, paragraph, item, approved, amended, actual
from {{ source('landing', 'financing') }}
where item != '8000'
