select year, month, table_name
from {{ source('landing', 'held_table') }}
