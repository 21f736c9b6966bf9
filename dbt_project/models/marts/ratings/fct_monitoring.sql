select
    statement.ico,
    statement.year,
    statement.population,
    statement.total_revenue,
    statement.interest_paid,
    statement.principal_repaid,
    statement.debt_service,
    wide.debt_service_pct,
    statement.mean_revenue_4y,
    statement.debt,
    wide.debt_rule_pct,
    statement.assets_gross,
    statement.liabilities,
    wide.liabilities_to_assets_pct,
    statement.current_assets,
    statement.short_term_liabilities,
    wide.current_ratio,
    statement.cash,
    statement.organisations_cash,
    statement.organisations_debt
from {{ ref('fct_statement') }} as statement
inner join {{ ref('obec_year') }} as wide on statement.ico = wide.ico and statement.year = wide.year
order by statement.year, statement.ico
