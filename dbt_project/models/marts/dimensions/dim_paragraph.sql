select paragraph, name, group_name, section_name, subsection_name
from {{ source('landing', 'paragraphs') }}
qualify row_number() over (partition by paragraph order by valid_from desc, valid_to desc nulls first, name asc) = 1
order by paragraph
