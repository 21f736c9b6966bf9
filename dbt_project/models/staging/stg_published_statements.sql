select * from {{ source('landing', 'published_statement') }}
