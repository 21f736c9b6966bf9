models:
  - name: fct_budget_line
    description: >-
      One row for each obec, year, paragraph and item of the December budget statement, classes 1-6 and 8. Filter out
      is_internal before you add up, or revenue can triple. All-zero lines are left out.
    data_tests:
      - unique_key:
          name: fct_budget_line_key
          arguments: {columns: [ico, year, paragraph, item]}
    columns:
      - &ico
        name: ico
        data_type: varchar
        description: IČO of the obec, 8 characters.
        constraints: [{type: not_null}]
      - &year
        name: year
        data_type: integer
        description: Calendar year.
        constraints: [{type: not_null}]
      - name: paragraph
        data_type: varchar
        description: Purpose, named in dim_paragraph_year. 0000 where there is none.
        constraints: [{type: not_null}]
      - &item
        name: item
        data_type: varchar
        description: Budget item (položka), named in dim_item_year.
        constraints: [{type: not_null}]
      - &approved
        name: approved
        data_type: "decimal(18,2)"
        description: Approved budget, CZK.
        constraints: [{type: not_null}]
      - &amended
        name: amended
        data_type: "decimal(18,2)"
        description: Amended budget, CZK.
        constraints: [{type: not_null}]
      - &actual
        name: actual
        data_type: "decimal(18,2)"
        description: Actual amount since 1 January, CZK.
        constraints: [{type: not_null}]
      - name: is_internal
        data_type: boolean
        description: Whether the line moves money between the obec's own accounts.
        constraints: [{type: not_null}]

  - name: fct_balance_line
    description: >-
      One row for each obec, year and line of the December balance sheet. Totals and details share the table, so never
      add up all its rows. All-zero lines are left out.
    data_tests:
      - unique_key:
          name: fct_balance_line_key
          arguments: {columns: [ico, year, line]}
    columns:
      - *ico
      - *year
      - &line
        name: line
        data_type: varchar
        description: Line of the statement, named in dim_line.
        constraints: [{type: not_null}]
      - &account
        name: account
        data_type: varchar
        description: Synthetic account. NULL on totals.
      - name: gross
        data_type: "decimal(18,2)"
        description: Before depreciation, CZK. Assets only.
        constraints: [{type: not_null}]
      - name: correction
        data_type: "decimal(18,2)"
        description: Depreciation and write-downs, CZK.
        constraints: [{type: not_null}]
      - name: net
        data_type: "decimal(18,2)"
        description: Net amount, CZK.
        constraints: [{type: not_null}]
      - name: previous_net
        data_type: "decimal(18,2)"
        description: Net amount a year earlier, as this filing states it, CZK.
        constraints: [{type: not_null}]

  - name: fct_income_line
    description: >-
      One row for each obec, year and line of the December income statement. Totals and details share the table.
      All-zero lines are left out.
    data_tests:
      - unique_key:
          name: fct_income_line_key
          arguments: {columns: [ico, year, line]}
    columns:
      - *ico
      - *year
      - *line
      - *account
      - name: main
        data_type: "decimal(18,2)"
        description: Main activity, CZK.
        constraints: [{type: not_null}]
      - name: business
        data_type: "decimal(18,2)"
        description: Business activity, CZK.
        constraints: [{type: not_null}]
      - name: previous_main
        data_type: "decimal(18,2)"
        description: Main activity a year earlier, CZK.
        constraints: [{type: not_null}]
      - name: previous_business
        data_type: "decimal(18,2)"
        description: Business activity a year earlier, CZK.
        constraints: [{type: not_null}]

  - name: fct_recapitulation_line
    description: >-
      One row for each obec, year and line of the obec's own recapitulation (FINM203), to 2025. Its lines share numbers
      with budget items and are different things. All-zero lines are left out.
    data_tests:
      - unique_key:
          name: fct_recapitulation_line_key
          arguments: {columns: [ico, year, line]}
    columns:
      - *ico
      - *year
      - *line
      - *approved
      - *amended
      - *actual

  - name: fct_bank_account_line
    description: >-
      One row for each obec, year and kind of bank account (FINM204, from 2026 FINM02). Line 6030 is the sum of 6010 and
      6020, and from 2026 line 8 is a part of line 7. All-zero lines are left out.
    data_tests:
      - unique_key:
          name: fct_bank_account_line_key
          arguments: {columns: [ico, year, line]}
    columns:
      - *ico
      - *year
      - *line
      - name: opening
        data_type: "decimal(18,2)"
        description: Balance on 1 January, CZK.
        constraints: [{type: not_null}]
      - name: closing
        data_type: "decimal(18,2)"
        description: Balance on 31 December, CZK.
        constraints: [{type: not_null}]

  - name: fct_cross_border_line
    description: >-
      One row for each obec, year and line of transfers across the borders of okres and kraj (FINM205), to 2025.
      All-zero lines are left out.
    data_tests:
      - unique_key:
          name: fct_cross_border_line_key
          arguments: {columns: [ico, year, line]}
    columns:
      - *ico
      - *year
      - *line
      - *approved
      - *amended
      - *actual

  - name: fct_earmarked_line
    description: >-
      One row for each obec, year and earmarked transfer (FINM207), to 2021. Later years are in fct_other_line. All-zero
      lines are left out.
    data_tests:
      - unique_key:
          name: fct_earmarked_line_key
          arguments: {columns: [ico, year, part, purpose_code, territory_code, item]}
    columns:
      - *ico
      - *year
      - name: part
        data_type: varchar
        description: Table of the statement (ZC_VTAB).
        constraints: [{type: not_null}]
      - name: purpose_code
        data_type: varchar
        description: Earmark (účelový znak).
        constraints: [{type: not_null}]
      - name: territory_code
        data_type: varchar
        description: The recipient's territory. Empty where there is none.
        constraints: [{type: not_null}]
      - *item
      - *actual

  - name: fct_other_line
    description: >-
      One row for each line of a December table whose layout is not documented, such as FINM207 from 2022, under the
      file's own column codes. All-zero lines are left out.
    data_tests:
      - unique_key:
          name: fct_other_line_key
          arguments: {columns: [ico, year, member, line_number]}
    columns:
      - *ico
      - *year
      - name: member
        data_type: varchar
        description: Name of the table in the archive.
        constraints: [{type: not_null}]
      - name: line_number
        data_type: bigint
        description: Line of the file.
        constraints: [{type: not_null}]
      - name: cells
        data_type: varchar
        description: The line's cells as a JSON object of text, by column code. Amounts are exact.
        constraints: [{type: not_null}]
