{{ config(materialized='view') }}

{% set findings = [
    {
        'issue': 'loan_impossible_date',
        'condition': 'signed is null or matures is null or matures < signed or year(signed) > year + 1',
        'text': 'has a date that is missing or impossible',
        'difference': 'null',
    },
    {
        'issue': 'loan_repaid_above_drawn',
        'condition': 'repaid > drawn',
        'text': 'has more repaid than drawn, and counts as 0',
        'difference': 'repaid - drawn',
    },
    {
        'issue': 'loan_repeated',
        'condition': 'is_repeated',
        'text': 'stands more than once in the register, and each row is counted',
        'difference': 'outstanding',
    },
    {
        'issue': 'loan_foreign_currency',
        'condition': "currency != 'CZK'",
        'text': 'is not filed in CZK, and is summed as filed',
        'difference': 'outstanding',
    },
    {
        'issue': 'loan_overdue',
        'condition': 'is_overdue',
        'text': 'is past its maturity and not repaid',
        'difference': 'outstanding',
    },
] %}

{% for finding in findings %}
select
    ico,
    year,
    '{{ finding.issue }}' as issue,
    loan_id as subject,
    format('The loan of {} from {} {{ finding.text }}.', {{ amount_text('agreed') }}, lender) as detail,
    {{ finding.difference }} as difference
from {{ ref('fct_loan') }}
where not is_empty and ({{ finding.condition }})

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
