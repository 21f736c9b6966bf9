select * from {{ source('landing', 'user_band') }}
