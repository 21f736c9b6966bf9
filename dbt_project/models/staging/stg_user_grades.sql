select * from {{ source('landing', 'user_grade') }}
