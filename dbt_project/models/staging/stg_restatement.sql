select years, detected_at
from {{ source('landing', 'restatement') }}
