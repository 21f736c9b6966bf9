-- Who breaks the debt rule, by how much, and did they make the required cut?
-- $year (year) = latest: the year; by default the latest
-- $kraj (kraj) = null: a kraj, by name or code; by default all
-- held: select kraj_code, year from obec_year where debt_rule_pct is not null
select
    obec.ico,
    obec.name,
    obec.okres,
    debt_rule.year,
    debt_rule.debt,
    debt_rule.debt_rule_pct,
    debt_rule.excess,
    debt_rule.required_cut,
    debt_rule.is_cut_made,
    -- The statutory debt, in a form that a warehouse without that column can give too.
    debt_rule.debt_limit + debt_rule.excess as counted_debt
from fct_debt_rule as debt_rule
inner join dim_obec as obec on debt_rule.ico = obec.ico
where
    debt_rule.is_over_limit
    and debt_rule.year = coalesce($year, (
        select headline.year from dim_year as headline
        where headline.is_headline
    ))
    and ($kraj is null or obec.kraj_code = $kraj)
order by debt_rule.debt_rule_pct desc, obec.ico asc
