-- Figures that can point to a person. In turn: nine digits or more, as in a birth number, an account or a telephone;
-- eight, as in an IČO; and three ways to write a date of birth, which is any day that may be before 2010.
{% set personal_figures = [
    '\\d([ /-]*\\d){8,}|\\d{6}\\.\\d{3,4}|\\d{3}(\\.\\d{3}){2}',
    '\\d{8}|\\b\\d{3} \\d\\d \\d{3}\\b',
    '\\b\\d\\d?(\\. ?\\d\\d?\\. ?|/\\d\\d?/|-\\d\\d?-)(19\\d|200|\\d)\\d\\b',
    '\\b\\d\\d?\\.? ?(\\pL+|\\d\\d?) 19\\d\\d\\b',
    '\\b(19\\d|200)\\d-\\d\\d-\\d\\d\\b',
] %}

with texts as (
    select distinct ico, year, field, filed
    from (
        unpivot (select ico, year, purpose, rate_text, currency from {{ ref('int_loan_rows') }})
        on purpose, rate_text, currency into name field value filed
    )
),

-- A piece is a word or what stands between two words.
split as (
    select
        *,
        regexp_extract_all(
            regexp_replace(filed, '{{ personal_figures | join("|") }}', '…', 'g'), '[\pL\pM]+|[^\pL\pM]+'
        ) as pieces
    from texts
),

pieces as (
    select
        * exclude (pieces),
        unnest(pieces) as piece,
        generate_subscripts(pieces, 1) as place
    from split
),

words as (
    select *, strip_accents(lower(piece)) as word from pieces
),

judged as (
    select
        words.*,
        not regexp_matches(words.piece, '\pL')
        or common.word is not null
        or words.word in (select strip_accents(seed.word) from {{ ref('harmless_words') }} as seed)
        or list_contains({{ words_of('obec.name') }}, words.word) as is_harmless
    from words
    inner join {{ ref('dim_obec') }} as obec on words.ico = obec.ico
    left join {{ ref('int_loan_words') }} as common
        on words.year = common.year and words.field = common.field and words.word = common.word
)

select
    ico,
    year,
    field,
    filed,
    regexp_replace(string_agg(if(is_harmless, piece, '…'), '' order by place), '…( ?…)+', '…', 'g') as published
from judged
group by ico, year, field, filed
