select ico, year, month, line, opening, closing
from {{ source('landing', 'bank_account') }}
