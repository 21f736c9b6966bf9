select * from {{ ref('int_rating_details') }}
order by year, ico, method, indicator
