select ico, year, month, line, account, main, business, previous_main, previous_business
from {{ source('landing', 'income') }}
