select * from {{ source('landing', 'user_method') }}
