-- A row whose code is illegible could be any line of its table.
select faults.ico, faults.year, faults.month, list(distinct rules.fact order by rules.fact) as facts
from {{ source('landing', 'faults') }} as faults
inner join {{ ref('fact_mapping') }} as rules
    on {{ holds_in('faults.year', 'rules') }} and rules.measure = coalesce(faults.measure, rules.measure)
left join {{ ref('internal_items') }} as internal
    on faults.code = internal.item and {{ holds_in('faults.year', 'internal') }}
where
    not faults.is_settled
    and case
        when faults.table_name in ('budget', 'financing') and rules.statement = 'budget'
            then coalesce(
                starts_with(faults.code, rules.code) and faults.code != '8000' and internal.item is null,
                starts_with(rules.code, '8') = (faults.table_name = 'financing')
            )
        when rules.statement = if(faults.table_name in ('assets', 'liabilities'), 'balance', faults.table_name)
            then
                faults.code is null
                or rules.code = if(rules.code_kind = 'line', faults.code, faults.account)
                -- The accounts in the balance sheets of 2010 and 2011 are wrong.
                or (rules.code_kind = 'account' and rules.statement = 'balance' and faults.year <= 2011)
    end
group by all
