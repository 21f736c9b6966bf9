{{ config(materialized='view') }}
{% set findings = [
    (
        'loan_impossible_date',
        'signed is null or matures is null or matures < signed or year(signed) > year + 1',
        'has a date that is missing or impossible',
        'null',
    ),
    ('loan_repaid_above_drawn', 'repaid > drawn', 'has more repaid than drawn, and counts as 0', 'repaid - drawn'),
    ('loan_repeated', 'is_repeated', 'stands more than once in the register, and each row is counted', 'outstanding'),
    ('loan_foreign_currency', "currency != 'CZK'", 'is not filed in CZK, and is summed as filed', 'outstanding'),
    ('loan_overdue', 'is_overdue', 'is past its maturity and not repaid', 'outstanding'),
] %}

{% for issue, condition, text, difference in findings %}
select
    ico,
    year,
    '{{ issue }}' as issue,
    loan_id as subject,
    format('The loan of {} from {} {{ text }}.', {{ amount_text('agreed') }}, lender) as detail,
    {{ difference }} as difference
from {{ ref('fct_loan') }}
where not is_empty and ({{ condition }})

union all
{% endfor %}

select
    ico,
    year,
    'loan_register_mismatch' as issue,
    'loans' as subject,
    format(
        'The register gives loans of {}, and the balance sheet {}.',
        {{ amount_text('outstanding') }}, {{ amount_text('booked') }}
    ) as detail,
    outstanding - booked as difference
from {{ ref('int_loan_totals') }}
where abs(outstanding - booked) > greatest(1000, 0.01 * booked)
