select ico, year, month, member, line_number, cells
from {{ source('landing', 'other') }}
