-- The register has no key. What a loan keeps for life stands in for one, and a number tells twins apart.
-- Rows are compared as filed, since two texts may differ only in words that are not published.
with keyed as (
    select
        *,
        concat_ws('|', coalesce(lender_ico, lender), signed, agreed) as identity,
        row_number() over (
            partition by ico, year, identity
            -- Users keep these ids, so the order must stay. A withheld lender's purpose only breaks ties.
            order by
                matures, if(is_withheld, null, purpose), drawn, repaid, interest_paid,
                rate_text, kind, currency, purpose
        ) as twin,
        count(*) over (
            partition by ico, year, identity, matures, purpose, drawn, repaid, interest_paid, rate_text, kind, currency
        ) > 1 as is_repeated,
        greatest(drawn - repaid, 0)::decimal(18, 2) as outstanding,
        make_date(year, 12, 31) as year_end
    from {{ ref('int_loan_rows') }}
),

{% set fields = ['purpose', 'currency', 'rate_text'] %}
published as (
    select keyed.* replace (
        {% for field in fields %}
        {{ field }}_words.published as {{ field }}{{ ',' if not loop.last }}
        {% endfor %}
    )
    from keyed
    {% for field in fields %}
    left join {{ ref('int_loan_texts') }} as {{ field }}_words
        on
            keyed.ico = {{ field }}_words.ico and keyed.year = {{ field }}_words.year
            and {{ field }}_words.field = '{{ field }}' and keyed.{{ field }} = {{ field }}_words.filed
    {% endfor %}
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
from published
order by year, ico, loan_id
