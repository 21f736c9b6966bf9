with founded as (
    select balance.*, record.unit_name, record.founder_ico, record.is_organisation
    from {{ ref('int_balance_facts') }} as balance
    inner join {{ ref('stg_register') }} as record
        on balance.ico = record.ico and {{ touches_year('balance.year', 'record') }}
    where balance.month = 12
    -- An organisation can change its founder. The balance sheet is of 31 December, so the year's last record counts.
    qualify row_number() over (
        partition by balance.ico, balance.year
        order by record.valid_from desc, record.valid_to desc, record.founder_ico asc, record.unit_name asc
    ) = 1
)

select
    founder_ico as ico,
    year,
    founded.ico as organisation_ico,
    unit_name as name,
    assets_gross,
    current_assets,
    liabilities,
    short_term_liabilities,
    debt,
    cash
from founded
where is_organisation and founder_ico in (select obec.ico from {{ ref('dim_obec') }} as obec)
order by year, founder_ico, organisation_ico
