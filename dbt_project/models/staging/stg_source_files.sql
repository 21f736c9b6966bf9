select * from {{ source('landing', 'source_file') }}
