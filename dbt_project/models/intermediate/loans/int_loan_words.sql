with texts as (
    unpivot (select ico, year, is_withheld, purpose, rate_text, currency from {{ ref('int_loan_rows') }})
    on purpose, rate_text, currency into name field value filed
),

-- The texts of a withheld lender's loans are the likeliest to name it, so they do not count.
used as (
    select ico, year, field, unnest({{ words_of('filed') }}) as word
    from texts
    where not is_withheld
),

withheld_names as (
    select unnest({{ words_of('lender_text') }}) as word
    from {{ ref('int_loan_rows') }}
    where is_withheld
)

select year, field, word
from used
group by year, field, word
having
    count(distinct ico) >= 3
    -- A person who lent to three obce, in any year, does not become a common word.
    and {{ name_stem('word') }} not in (select {{ name_stem('withheld_names.word') }} from withheld_names)
