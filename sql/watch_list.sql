-- Which obce show early warnings, and why?
-- $year (year) = latest: the year; by default the latest
-- $kraj (kraj) = null: a kraj, by name or code; by default all
-- held: select kraj_code, year from obec_year
select obec.ico, obec.name, obec.okres, watch.year, watch.rule, watch.reason_en as reason
from fct_watch as watch
inner join dim_obec as obec on watch.ico = obec.ico
left join fct_indicator as overhang
    on
        watch.rule = 'liabilities_overhang'
        and watch.ico = overhang.ico
        and watch.year = overhang.year
        and watch.subject = overhang.indicator
where
    watch.year = coalesce($year, (
        select headline.year from dim_year as headline
        where headline.is_headline
    ))
    and ($kraj is null or obec.kraj_code = $kraj)
order by
    max(overhang.value) over (partition by obec.ico) desc nulls last,
    count(*) over (partition by obec.ico) desc,
    obec.ico asc,
    overhang.value desc nulls last,
    watch.rule asc,
    watch.subject asc
