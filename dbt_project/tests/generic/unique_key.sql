{#
    Fails on a key that stands twice.
    Hashes find the suspects in a fraction of the memory that the keys would take.
#}
{% test unique_key(model, columns) %}

with keys as not materialized (
    select {{ columns | join(', ') }}, hash({{ columns | join(', ') }}) as key_hash
    from {{ model }}
)

select {{ columns | join(', ') }}
from keys
where key_hash in (select key_hash from keys group by key_hash having count(*) > 1)
group by all
having count(*) > 1

{% endtest %}
