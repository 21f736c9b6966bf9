select loans.* from {{ source('landing', 'loans') }} as loans
-- A unit with a faulty row is left out whole, so that no sum of its loans lacks one.
anti join {{ source('landing', 'faults') }} as faults
    on loans.ico = faults.ico and loans.year = faults.year and faults.table_name = 'loans'
