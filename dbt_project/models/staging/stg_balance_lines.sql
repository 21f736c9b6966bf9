{% for side in ['assets', 'liabilities'] %}
select ico, year, month, line, account, gross, correction, net, previous_net
from {{ source('landing', side) }}
{{ 'union all' if not loop.last }}
{% endfor %}
