select item, name, class_name, group_name, subgroup_name, valid_from, valid_to
from {{ source('landing', 'items') }}
