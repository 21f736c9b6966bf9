select * from {{ source('landing', 'published_grade_change') }}
