with filed as (
    select loans.* from {{ source('landing', 'loans') }} as loans
    -- An obec with a faulty row is left out whole, so that no sum of its loans lacks one.
    anti join {{ source('landing', 'faults') }} as faults
        on loans.ico = faults.ico and loans.year = faults.year and faults.table_name = 'loans'
    where loans.ico in (select obec.ico from {{ ref('dim_obec') }} as obec)
),

-- The spelling that most clerks use.
names as (
    select lender_ico, lender, is_bank
    from filed
    where lender_ico is not null
    group by lender_ico, lender, is_bank
    qualify row_number() over (partition by lender_ico order by count(*) desc, lender asc) = 1
),

named as (
    select filed.* replace (
        coalesce(names.lender, filed.lender, 'other or private') as lender,
        coalesce(names.is_bank, filed.is_bank) as is_bank
    )
    from filed
    left join names on filed.lender_ico = names.lender_ico
),

-- The register has no key. What a loan keeps for life stands in for one, and a number tells twins apart.
keyed as (
    select
        *,
        concat_ws('|', coalesce(lender_ico, lender), signed, agreed) as identity,
        row_number() over (
            partition by ico, year, identity
            order by matures, purpose, drawn, repaid, interest_paid, rate_text, kind, currency
        ) as twin,
        count(*) over (
            partition by ico, year, identity, matures, purpose, drawn, repaid, interest_paid, rate_text, kind, currency
        ) > 1 as is_repeated,
        greatest(drawn - repaid, 0)::decimal(18, 2) as outstanding,
        make_date(year, 12, 31) as year_end
    from named
)

select
    ico,
    year,
    concat_ws('-', ico, left(md5(identity), 8), twin) as loan_id,
    lender_ico,
    lender,
    is_bank,
    kind,
    purpose,
    currency,
    rate_text,
    rate_pct,
    rate_kind,
    signed,
    matures,
    case
        when matures <= signed then null
        when matures <= signed + interval 5 year then '0-5'
        when matures <= signed + interval 10 year then '5-10'
        when matures <= signed + interval 15 year then '10-15'
        when matures > signed then '15+'
    end as term_band,
    agreed,
    drawn,
    repaid,
    outstanding,
    if(year(signed) >= year - 1 and matures > year_end, greatest(agreed - drawn, 0), 0)::decimal(18, 2) as undrawn,
    interest_paid,
    outstanding > 0 and coalesce(matures <= year_end, false) as is_overdue,
    is_repeated,
    (agreed, drawn, repaid) = (0, 0, 0) as is_empty
from keyed
order by year, ico, loan_id
