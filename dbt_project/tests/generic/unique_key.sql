{#
    Fails on a key that stands twice.
    Hashes find the suspects in a fraction of the memory that the keys would take, and sorting them is quicker than
    grouping.
#}
{% test unique_key(model, columns) %}

with keys as not materialized (
    select {{ columns | join(', ') }}, hash({{ columns | join(', ') }}) as key_hash
    from {{ model }}
)

select {{ columns | join(', ') }}
from keys
where key_hash in (select key_hash from keys qualify key_hash = lag(key_hash) over (order by key_hash))
group by all
having count(*) > 1

{% endtest %}
