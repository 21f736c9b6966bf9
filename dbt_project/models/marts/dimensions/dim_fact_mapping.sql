select fact, statement, code_kind, code, measure, sign, floor_group, valid_from, valid_to
from {{ ref('fact_mapping') }}
