models:
  - name: dim_obec
    description: One row for each obec in the register, with its present name and place. Names repeat, so join by code.
    data_tests:
      - unique_key:
          name: dim_obec_key
          arguments: {columns: [ico]}
    columns:
      - name: ico
        data_type: varchar
        description: IČO of the obec, 8 characters.
        constraints: [{type: not_null}]
      - name: obec_code
        data_type: varchar
        description: ČSÚ's six-digit code of the obec.
      - name: name
        data_type: varchar
        description: Name, in ČSÚ's spelling where ČSÚ has it.
        constraints: [{type: not_null}]
      - name: kind
        data_type: varchar
        description: obec, městys, město, statutární město or hlavní město.
      - name: okres_code
        data_type: varchar
        description: Code of the okres (district), such as CZ0411.
      - name: okres
        data_type: varchar
        description: Name of the okres.
      - name: kraj_code
        data_type: varchar
        description: Code of the kraj (region), such as CZ041.
      - name: kraj
        data_type: varchar
        description: Name of the kraj.
      - name: orp_code
        data_type: varchar
        description: Code of the obec with extended powers (ORP) that it falls under.

  - name: dim_item
    description: One row for each budget item (položka), with its latest name. dim_item_year has each year's.
    data_tests:
      - unique_key:
          name: dim_item_key
          arguments: {columns: [item]}
    columns:
      - name: item
        data_type: varchar
        description: Four-digit code. The first digit is the class.
        constraints: [{type: not_null}]
      - name: name
        data_type: varchar
        description: Name in Czech.
      - name: class_name
        data_type: varchar
        description: Name of its class (třída).
      - name: group_name
        data_type: varchar
        description: Name of its group (seskupení).
      - name: subgroup_name
        data_type: varchar
        description: Name of its subgroup (podseskupení).
      - name: is_internal
        data_type: boolean
        description: Whether it moves money between the obec's own accounts, so that consolidation drops it.
        constraints: [{type: not_null}]

  - name: dim_paragraph
    description: One row for each paragraph, the purpose of revenue or spending, with its latest name.
    data_tests:
      - unique_key:
          name: dim_paragraph_key
          arguments: {columns: [paragraph]}
    columns:
      - name: paragraph
        data_type: varchar
        description: Four-digit code.
        constraints: [{type: not_null}]
      - name: name
        data_type: varchar
        description: Name in Czech.
      - name: group_name
        data_type: varchar
        description: Name of its group (skupina), the first digit.
      - name: section_name
        data_type: varchar
        description: Name of its section (oddíl), the first two digits.
      - name: subsection_name
        data_type: varchar
        description: Name of its subsection (pododdíl), the first three digits.

  - name: dim_line
    description: One row for each statement, year and line. Lines were renumbered several times, so join by year too.
    data_tests:
      - unique_key:
          name: dim_line_key
          arguments: {columns: [statement, year, line]}
    columns:
      - name: statement
        data_type: varchar
        description: balance, income, recapitulation, bank_account or cross_border.
        constraints: [{type: not_null}]
      - name: year
        data_type: integer
        description: Calendar year.
        constraints: [{type: not_null}]
      - name: line
        data_type: varchar
        description: Code of the line, such as B.III.10.
        constraints: [{type: not_null}]
      - name: name
        data_type: varchar
        description: Name in Czech.
      - name: account
        data_type: varchar
        description: Synthetic account. NULL on totals.

  - name: dim_size_band
    description: One row for each size band. Praha is a band of its own.
    data_tests:
      - unique_key:
          name: dim_size_band_key
          arguments: {columns: [size_band]}
    columns:
      - name: size_band
        data_type: varchar
        description: Name of the band, such as 200-499.
        constraints: [{type: not_null}]
      - name: position
        data_type: integer
        description: Order, from the smallest obce.
        constraints: [{type: not_null}]
      - name: from_population
        data_type: integer
        description: Smallest population in the band.
      - name: to_population
        data_type: integer
        description: Largest population in the band.

  - name: dim_fact_mapping
    description: One row for each item, line or account that enters a fact, and the years in which it does.
    data_tests:
      - unique_key:
          name: dim_fact_mapping_key
          arguments: {columns: [fact, code_kind, code, measure, valid_from]}
    columns:
      - name: fact
        data_type: varchar
        description: Column of fct_statement.
        constraints: [{type: not_null}]
      - name: statement
        data_type: varchar
        description: budget, balance or income.
        constraints: [{type: not_null}]
      - name: code_kind
        data_type: varchar
        description: item, line or account.
        constraints: [{type: not_null}]
      - name: code
        data_type: varchar
        description: The line or account, or the first digits of the items.
        constraints: [{type: not_null}]
      - name: measure
        data_type: varchar
        description: The column of the statement that is added up.
        constraints: [{type: not_null}]
        data_tests:
          - accepted_values:
              name: dim_fact_mapping_measure_is_known
              arguments: {values: [actual, approved, amended, gross, net, main, business]}
      - name: sign
        data_type: integer
        description: 1 to add, -1 to subtract.
        constraints: [{type: not_null}]
      - name: floor_group
        data_type: varchar
        description: Rows of one group are added up first, and count only if their sum is positive.
      - name: valid_from
        data_type: integer
        description: First year.
        constraints: [{type: not_null}]
      - name: valid_to
        data_type: integer
        description: Last year. NULL while the row holds.

  - name: dim_indicator
    description: One row for each built-in indicator. Its value is factor × numerator ÷ denominator.
    data_tests:
      - unique_key:
          name: dim_indicator_key
          arguments: {columns: [indicator]}
    columns:
      - name: indicator
        data_type: varchar
        description: Name of the indicator.
        constraints: [{type: not_null}]
      - name: position
        data_type: integer
        description: Order for display.
        constraints: [{type: not_null}]
      - name: codes
        data_type: varchar
        description: The studies' own codes, separated by spaces.
      - name: indicator_group
        data_type: varchar
        description: budget, planning, debt, liquidity or without transfers.
        constraints: [{type: not_null}]
      - name: name_cs
        data_type: varchar
        description: Name in Czech.
      - name: name_en
        data_type: varchar
        description: Name in English.
      - name: unit
        data_type: varchar
        description: CZK, %, ratio, months or years.
        constraints: [{type: not_null}]
      - name: formula
        data_type: varchar
        description: The whole formula, over the facts of fct_statement.
        constraints: [{type: not_null}]
      - name: numerator
        data_type: varchar
        description: Its numerator.
        constraints: [{type: not_null}]
      - name: denominator
        data_type: varchar
        description: Its denominator. NULL for a plain amount.
      - name: factor
        data_type: integer
        description: Its factor.
        constraints: [{type: not_null}]
      - name: better
        data_type: varchar
        description: higher or lower. NULL where neither is better.
        data_tests:
          - accepted_values:
              name: dim_indicator_better_is_known
              arguments: {values: [higher, lower]}
      - name: zero_is_a_value
        data_type: boolean
        description: Whether a numerator of 0 gives 0 whatever the denominator, as for measures of debt.
        constraints: [{type: not_null}]

  - name: dim_source_file
    description: One row for each file that this warehouse was built from.
    data_tests:
      - unique_key:
          name: dim_source_file_key
          arguments: {columns: [source, period, sha256]}
    columns:
      - name: source
        data_type: varchar
        description: budget, balance, income, loans, register, items, paragraphs, lines, population or lexicon.
        constraints: [{type: not_null}]
      - name: year
        data_type: integer
        description: Year of the statement or lexicon.
      - name: month
        data_type: integer
        description: Month of the statement.
      - name: file_name
        data_type: varchar
        description: Name of the file.
        constraints: [{type: not_null}]
      - name: address
        data_type: varchar
        description: URL at MONITOR or ČSÚ that it came from. For any other file, its name.
        constraints: [{type: not_null}]
      - name: sha256
        data_type: varchar
        description: SHA-256 of its bytes.
        constraints: [{type: not_null}]
      - name: size_bytes
        data_type: bigint
        description: Its size.
        constraints: [{type: not_null}]
      - name: fetched_at
        data_type: timestamp
        description: When it was fetched, UTC.
        constraints: [{type: not_null}]
      - name: is_loaded_by_hand
        data_type: boolean
        description: Whether it came through obce load.
        constraints: [{type: not_null}]
      - name: tables_used
        data_type: varchar
        description: The tables taken from it, separated by spaces.
        constraints: [{type: not_null}]
      - name: rows_read
        data_type: bigint
        description: Data rows in it.
        constraints: [{type: not_null}]
      - name: rows_kept
        data_type: bigint
        description: >-
          Rows left after dropping all-zero lines, adding up repeated ones and filtering lists, for all units.
        constraints: [{type: not_null}]
      - name: period
        data_type: varchar
        description: Such as 2019-12, or 2019 for a lexicon, or all for a list.
        constraints: [{type: not_null}]

  - name: dim_price_level
    description: One row for each year, with ČSÚ's consumer prices. A year without a figure has NULLs.
    data_tests:
      - unique_key:
          name: dim_price_level_key
          arguments: {columns: [year]}
    columns:
      - name: year
        data_type: integer
        description: Calendar year.
      - name: inflation_pct
        data_type: double
        description: Mean yearly inflation, in per cent.
      - name: price_index
        data_type: double
        description: Chained from the inflation, with 2015 as 100.

  - name: dim_year
    description: One row for each year whose December budget statement is held.
    data_tests:
      - unique_key:
          name: dim_year_key
          arguments: {columns: [year]}
    columns:
      - name: year
        data_type: integer
        description: Calendar year.
        constraints: [{type: not_null}]
      - name: is_headline
        data_type: boolean
        description: >-
          True for the year to take as the latest, which is the last whose December budget statement and balance sheet
          are both held. If no year has both, it is the last of all. A later year is not whole yet.
        constraints: [{type: not_null}]
      - name: ministry_method
        data_type: varchar
        description: The limits that the Ministry applied in that year, as simu or, from 2022, simu_2022.
        constraints: [{type: not_null}]
