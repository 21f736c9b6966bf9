-- Who lends to obce, and what share of the market does each hold?
-- $year (year) = latest: the year of the register; by default the latest
-- $top (integer) = 20: how many rows
-- held: select year from fct_loan
select
    year,
    lender_ico,
    lender,
    count(*) as loans,
    count(distinct ico) as obce,
    sum(outstanding) as outstanding,
    100 * sum(outstanding) / sum(sum(outstanding)) over () as share_pct
from fct_loan
where year = $year and outstanding > 0
group by year, lender_ico, lender
order by share_pct desc, lender asc
limit $top
