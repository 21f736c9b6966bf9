-- Which indicators are there, and how is each computed?
select indicator, codes, name_cs, unit, better, formula
from dim_indicator
order by position
