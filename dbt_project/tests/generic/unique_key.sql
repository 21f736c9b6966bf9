{#
    Fails on a key that stands twice. With `reach`, only the rebuilt years are read: the others were tested
    when they were built. Hashes find the suspects in a fraction of the memory that the keys would take.
#}
{% test unique_key(model, columns, reach=none) %}

with keys as not materialized (
    select {{ columns | join(', ') }}, hash({{ columns | join(', ') }}) as key_hash
    from {{ model }}
    {% if reach is not none %}where {{ year_is_reached('year', reach) }}{% endif %}
)

select {{ columns | join(', ') }}
from keys
where key_hash in (select key_hash from keys group by key_hash having count(*) > 1)
group by all
having count(*) > 1

{% endtest %}
