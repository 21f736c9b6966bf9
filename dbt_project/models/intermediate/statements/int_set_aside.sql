-- The facts that a faulty row may have fed. A row whose code is illegible could be any line of its table.
with faults as (
    select
        *,
        case table_name
            when 'financing' then 'budget'
            when 'assets' then 'balance'
            when 'liabilities' then 'balance'
            else table_name
        end as statement
    from {{ source('landing', 'faults') }}
    where not is_settled
)

select faults.ico, faults.year, faults.month, list(distinct rules.fact order by rules.fact) as facts
from faults
inner join {{ ref('fact_mapping') }} as rules
    on
        faults.statement = rules.statement
        and {{ holds_in('faults.year', 'rules') }}
        -- A faulty amount spoils its own column, and any other fault all of them.
        and rules.measure = coalesce(faults.measure, rules.measure)
left join {{ ref('internal_items') }} as internal
    on faults.code = internal.item and {{ holds_in('faults.year', 'internal') }}
where
    case
        when faults.statement = 'budget' and faults.code is null
            then starts_with(rules.code, '8') = (faults.table_name = 'financing')
        -- No fact counts the total 8000, or an internal transfer.
        when faults.statement = 'budget'
            then starts_with(faults.code, rules.code) and faults.code != '8000' and internal.item is null
        when faults.code is null then true
        when rules.code_kind = 'line' then rules.code = faults.code
        -- The accounts in the balance sheets of 2010 and 2011 are wrong.
        when faults.statement = 'balance' and faults.year <= 2011 then true
        else rules.code = faults.account
    end
group by all
