select * from {{ source('landing', 'user_indicator') }}
