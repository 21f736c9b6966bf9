select * from {{ source('landing', 'faults') }}
