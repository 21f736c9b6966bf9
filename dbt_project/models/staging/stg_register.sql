select
    ico,
    unit_name,
    obec_name,
    unit_subkind,
    okres_code,
    founder_ico,
    -- Subkind 410 is filed among obce and is not one.
    (unit_kind = '4' and coalesce(unit_subkind, '') != '410') as is_obec,
    (unit_kind = '7') as is_organisation,
    -- The register writes 0 for what it does not know.
    nullif(obec_code, '000000') as obec_code,
    nullif(orp_code, '0000') as orp_code,
    nullif(population, 0) as population,
    {{ open_ended_dates() }}
from {{ source('landing', 'register') }}
