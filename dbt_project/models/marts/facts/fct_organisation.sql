select * from {{ ref('int_organisations') }}
order by year, ico, organisation_ico
