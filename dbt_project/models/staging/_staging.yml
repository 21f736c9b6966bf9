models:
  - name: stg_budget_lines
    description: One row for each unit, period, paragraph and item of classes 1-6.
  - name: stg_financing_lines
    description: One row for each unit, period and item of class 8.
  - name: stg_balance_lines
    description: One row for each unit, period and line of the balance sheet, both sides.
  - name: stg_filings
    description: One row for each unit and period, with the tables that it filed.
  - name: stg_register
    description: One row for each record of the register. Records of one unit can overlap.
  - name: stg_loans
    description: One row for each row of the loan register, of units without a faulty one. Its texts may name a person.
  - name: stg_line_list
    description: One row for each record of the list of statement lines.
  - name: stg_year_before_budget_lines
    description: The budget lines of the running year's month a year before, of units without a faulty one.
