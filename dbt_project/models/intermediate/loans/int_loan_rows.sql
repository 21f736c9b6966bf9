with filed as (
    select * from {{ ref('stg_loans') }}
    where ico in (select obec.ico from {{ ref('dim_obec') }} as obec)
),

-- The parser gives a name only to a lender of the seed or with a legal form. This is the spelling that most clerks use.
spelled as (
    select lender_ico, lender, is_bank
    from filed
    where lender_ico is not null and lender is not null
    group by lender_ico, lender, is_bank
    qualify row_number() over (partition by lender_ico order by count(*) desc, lender asc) = 1
),

-- A public unit goes by the register's name, whatever a clerk typed beside its IČO.
registered as (
    select ico as lender_ico, arg_max(unit_name, (valid_from, valid_to, unit_name)) as lender
    from {{ ref('stg_register') }}
    where ico in (select filed.lender_ico from filed)
    group by ico
),

named as (
    select filed.* replace (
        coalesce(seed.lender, registered.lender, spelled.lender, filed.lender) as lender,
        coalesce(spelled.is_bank, filed.is_bank) as is_bank
    )
    from filed
    left join {{ ref('lenders') }} as seed on filed.lender_ico = seed.lender_ico
    left join registered on filed.lender_ico = registered.lender_ico
    left join spelled on filed.lender_ico = spelled.lender_ico
)

-- A sole trader's IČO tells as much as the name.
select
    * replace (
        if(lender is null, null, lender_ico) as lender_ico,
        coalesce(lender, 'other or private') as lender
    ),
    lender is null as is_withheld
from named
