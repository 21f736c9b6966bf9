select paragraph, name, group_name, section_name, subsection_name, valid_from, valid_to
from {{ source('landing', 'paragraphs') }}
