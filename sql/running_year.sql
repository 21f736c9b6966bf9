-- How far has each obec got with this year's budget?
-- $obec (obec) = null: an IČO, an obec code or a name; by default all
-- held: select ico from fct_interim
select
    obec.ico,
    obec.name,
    interim.year,
    interim.month,
    interim.total_revenue,
    interim.revenue_execution_pct,
    interim.total_expenditure,
    interim.expenditure_execution_pct,
    interim.debt,
    interim.cash
from fct_interim as interim
inner join dim_obec as obec on interim.ico = obec.ico
where $obec is null or obec.ico = $obec
order by obec.ico
