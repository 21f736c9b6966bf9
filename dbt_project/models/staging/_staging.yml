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
  - name: stg_income_lines
    description: One row for each unit, period and line of the income statement.
  - name: stg_recapitulation_lines
    description: One row for each unit, period and line of the budget's recapitulation.
  - name: stg_bank_account_lines
    description: One row for each unit, period and kind of bank account.
  - name: stg_cross_border_lines
    description: One row for each unit, period and line of transfers across the okres's or the kraj's border.
  - name: stg_earmarked_lines
    description: One row for each unit, period, purpose and item of earmarked transfers.
  - name: stg_other_lines
    description: One row for each row of a table whose layout is unknown.
  - name: stg_items
    description: One row for each record of the list of items. An item can have several.
  - name: stg_paragraphs
    description: One row for each record of the list of paragraphs. A paragraph can have several.
  - name: stg_population
    description: One row for each area and year of ČSÚ's OBY02A.
  - name: stg_lexicon
    description: One row for each obec and year of ČSÚ's lexicons.
  - name: stg_headline
    description: One row, with the year to take as the latest.
  - name: stg_latest_periods
    description: One row for each obec that has a December budget statement up to that year.
  - name: stg_held_tables
    description: One row for each period and table that is held.
  - name: stg_source_files
    description: One row for each file in use.
  - name: stg_faults
    description: One row for each faulty row of a statement, or for a member of an archive that cannot be read.
  - name: stg_user_methods
    description: One row for each of the users' methods.
  - name: stg_user_indicators
    description: One row for each indicator of a user's method, with its formula as SQL.
  - name: stg_user_bands
    description: One row for each band of a user's indicator.
  - name: stg_user_grades
    description: One row for each grade of a user's method.
  - name: stg_published_statements
    description: fct_statement as last published, if a file has arrived since.
  - name: stg_published_ratings
    description: fct_rating as last published, if a file has arrived since.
  - name: stg_published_revisions
    description: The revisions published so far.
  - name: stg_published_grade_changes
    description: The changes of grade published so far.
  - name: stg_restatement
    description: One row, with the years in which a December file replaced another.
  - name: stg_year_before_budget_lines
    description: The budget lines of the running year's month a year before, of units without a faulty one.
