{% set asset_totals = ['assets_gross', 'assets_net', 'current_assets', 'short_term_financial_assets'] %}
{% set asset_accounts = ['reserves', 'cash'] %}
{% set liability_totals = [
    'equity_and_liabilities', 'liabilities', 'long_term_liabilities', 'short_term_liabilities'
] %}
{% set liability_accounts = ['long_term_debt', 'debt', 'statutory_debt', 'long_term_transfer_advances'] %}

with amounts as (
    {% for code_kind in ['line', 'account'] %}
    select
        lines.ico,
        lines.year,
        lines.month,
        rules.fact,
        rules.sign * case rules.measure when 'gross' then lines.gross when 'net' then lines.net end as amount
    from {{ ref('int_balance_lines') }} as lines
    inner join {{ ref('fact_mapping') }} as rules
        on lines.{{ code_kind }} = rules.code and {{ holds_in('lines.year', 'rules') }}
    where rules.statement = 'balance' and rules.code_kind = '{{ code_kind }}'
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

facts as (
    select ico, year, month, {{ fact_columns(asset_totals + asset_accounts + liability_totals + liability_accounts) }}
    from amounts
    group by ico, year, month
),

-- A line without a known account could be a loan, so the facts that add up accounts cannot be trusted.
unknown_lines as (
    select ico, year, month, min(line) as unknown_line
    from {{ ref('int_balance_lines') }}
    where is_unknown and net != 0
    group by all
)

select
    filing.ico,
    filing.year,
    filing.month,
    unknown.unknown_line,
    {{ facts_if('filing.has_assets', 'facts', asset_totals) }},
    {{ facts_if('filing.has_assets and unknown.ico is null', 'facts', asset_accounts) }},
    {{ facts_if('filing.has_liabilities', 'facts', liability_totals) }},
    {{ facts_if('filing.has_liabilities and unknown.ico is null', 'facts', liability_accounts) }}
from {{ ref('stg_filings') }} as filing
{{ join_facts_set_aside() }}
left join facts on filing.ico = facts.ico and filing.year = facts.year and filing.month = facts.month
left join unknown_lines as unknown
    on filing.ico = unknown.ico and filing.year = unknown.year and filing.month = unknown.month
where filing.has_assets or filing.has_liabilities
