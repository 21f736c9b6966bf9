select
    source,
    year,
    month,
    file_name,
    address,
    sha256,
    size_bytes,
    fetched_at,
    is_loaded_by_hand,
    tables_used,
    rows_read,
    rows_kept,
    period
from {{ source('landing', 'source_file') }}
order by all
