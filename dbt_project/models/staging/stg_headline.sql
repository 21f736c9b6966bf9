select year from {{ source('landing', 'headline') }}
