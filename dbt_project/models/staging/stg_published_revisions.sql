select * from {{ source('landing', 'published_revision') }}
