models:
  - name: fct_statement
    description: >-
      One row for each obec and year with a December budget statement. Amounts are actual and consolidated. A fact of a
      statement that was not filed is NULL, never 0.
    data_tests:
      - unique_key:
          name: fct_statement_key
          arguments: {columns: [ico, year]}
      - relationships:
          name: fct_statement_ico_is_in_dim_obec
          arguments: {column_name: ico, to: ref('dim_obec'), field: ico}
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
      - name: population
        data_type: integer
        description: People on 1 January, from a lexicon file if one is loaded, else OBY02A, else the register.
      - &tax_revenue
        name: tax_revenue
        data_type: "decimal(18,2)"
        description: Tax revenue (class 1), CZK.
      - &nontax_revenue
        name: nontax_revenue
        data_type: "decimal(18,2)"
        description: Non-tax revenue (class 2), CZK.
      - &capital_revenue
        name: capital_revenue
        data_type: "decimal(18,2)"
        description: Capital revenue (class 3), CZK.
      - name: shared_tax_revenue
        data_type: "decimal(18,2)"
        description: The obec's share of national income taxes and VAT, CZK.
      - name: own_corporate_tax
        data_type: "decimal(18,2)"
        description: Corporate tax that the obec pays to itself, CZK.
      - &operating_transfers
        name: operating_transfers
        data_type: "decimal(18,2)"
        description: Transfers received for running costs, CZK.
      - &investment_transfers
        name: investment_transfers
        data_type: "decimal(18,2)"
        description: Transfers received for investment, CZK.
      - &total_revenue
        name: total_revenue
        data_type: "decimal(18,2)"
        description: All revenue (classes 1-4), CZK.
      - &current_revenue
        name: current_revenue
        data_type: "decimal(18,2)"
        description: Tax and non-tax revenue and operating transfers, CZK.
      - name: own_revenue
        data_type: "decimal(18,2)"
        description: Revenue other than transfers (classes 1-3), CZK.
      - &current_expenditure
        name: current_expenditure
        data_type: "decimal(18,2)"
        description: Running costs (class 5), CZK.
      - &capital_expenditure
        name: capital_expenditure
        data_type: "decimal(18,2)"
        description: Investment (class 6), CZK.
      - &total_expenditure
        name: total_expenditure
        data_type: "decimal(18,2)"
        description: All spending (classes 5 and 6), CZK.
      - &revenue_approved
        name: revenue_approved
        data_type: "decimal(18,2)"
        description: All revenue in the approved budget, CZK.
      - &revenue_amended
        name: revenue_amended
        data_type: "decimal(18,2)"
        description: All revenue in the amended budget, CZK.
      - &expenditure_approved
        name: expenditure_approved
        data_type: "decimal(18,2)"
        description: All spending in the approved budget, CZK.
      - &expenditure_amended
        name: expenditure_amended
        data_type: "decimal(18,2)"
        description: All spending in the amended budget, CZK.
      - &budget_balance
        name: budget_balance
        data_type: "decimal(18,2)"
        description: All revenue minus all spending, CZK.
      - &operating_balance
        name: operating_balance
        data_type: "decimal(18,2)"
        description: Current revenue minus running costs, CZK.
      - name: interest_paid
        data_type: "decimal(18,2)"
        description: Interest paid, CZK.
      - name: lease_payments
        data_type: "decimal(18,2)"
        description: Payments for leases with a right to buy, CZK.
      - name: debt_capacity
        data_type: "decimal(18,2)"
        description: Operating balance before interest, CZK.
      - name: debt_base
        data_type: "decimal(18,2)"
        description: Tax and non-tax revenue and the state's general grant, CZK.
      - name: financing
        data_type: "decimal(18,2)"
        description: Financing (class 8), CZK. It should be minus the budget balance.
      - &principal_repaid
        name: principal_repaid
        data_type: "decimal(18,2)"
        description: Loans and bonds repaid, CZK. Normally positive.
      - &borrowed
        name: borrowed
        data_type: "decimal(18,2)"
        description: Loans taken and bonds issued, CZK.
      - name: net_principal_repaid
        data_type: "decimal(18,2)"
        description: Bonds repaid, plus short-term and long-term loans repaid beyond those newly taken, CZK.
      - name: debt_service
        data_type: "decimal(18,2)"
        description: Interest and principal paid, CZK.
      - &assets_gross
        name: assets_gross
        data_type: "decimal(18,2)"
        description: All assets before depreciation, CZK.
      - name: assets_net
        data_type: "decimal(18,2)"
        description: All assets after depreciation, CZK.
      - &current_assets
        name: current_assets
        data_type: "decimal(18,2)"
        description: Current assets, net, CZK.
      - name: short_term_financial_assets
        data_type: "decimal(18,2)"
        description: Short-term financial assets, CZK.
      - name: reserves
        data_type: "decimal(18,2)"
        description: Short-term financial assets and long-term deposits, CZK.
      - &cash
        name: cash
        data_type: "decimal(18,2)"
        description: Bank accounts, deposits and the cash box, CZK.
      - name: equity_and_liabilities
        data_type: "decimal(18,2)"
        description: The balance sheet's total of equity and liabilities (pasiva), CZK. It should equal assets_net.
      - &liabilities
        name: liabilities
        data_type: "decimal(18,2)"
        description: Liabilities (cizí zdroje), CZK.
      - name: long_term_liabilities
        data_type: "decimal(18,2)"
        description: Long-term liabilities, CZK.
      - &short_term_liabilities
        name: short_term_liabilities
        data_type: "decimal(18,2)"
        description: Short-term liabilities, CZK.
      - name: long_term_debt
        data_type: "decimal(18,2)"
        description: Long-term loans, repayable assistance, bonds, guarantees and bills, CZK.
      - &debt
        name: debt
        data_type: "decimal(18,2)"
        description: Long-term and short-term debt, by the accounts of Act 23/2017 before its 2023 amendment, CZK.
      - name: long_term_transfer_advances
        data_type: "decimal(18,2)"
        description: Long-term advances received on grants, CZK.
      - name: depreciation
        data_type: "decimal(18,2)"
        description: Depreciation of the main and the business activity, CZK.
      - name: mean_revenue_4y
        data_type: "decimal(18,2)"
        description: Mean total_revenue of the year and the three before, to the haléř. NULL unless all four are there.
      - name: organisations_assets_gross
        data_type: "decimal(18,2)"
        description: Gross assets of the contributory organisations that the obec founded, CZK. 0 if it has none.
      - name: organisations_current_assets
        data_type: "decimal(18,2)"
        description: Current assets of the contributory organisations that the obec founded, CZK. 0 if it has none.
      - name: organisations_liabilities
        data_type: "decimal(18,2)"
        description: Liabilities of the contributory organisations that the obec founded, CZK. 0 if it has none.
      - name: organisations_short_term_liabilities
        data_type: "decimal(18,2)"
        description: >-
          Short-term liabilities of the contributory organisations that the obec founded, CZK. 0 if it has none.
      - name: organisations_debt
        data_type: "decimal(18,2)"
        description: Debt of the contributory organisations that the obec founded, CZK. 0 if it has none.
      - name: organisations_cash
        data_type: "decimal(18,2)"
        description: Cash of the contributory organisations that the obec founded, CZK. 0 if it has none.
      - name: statutory_debt
        data_type: "decimal(18,2)"
        description: What the debt rule counts, CZK. It is debt, and from 2023 also account 459, which may overstate it.

  - name: fct_indicator
    description: One row for each obec, year and indicator.
    data_tests:
      - unique_key:
          name: fct_indicator_key
          arguments: {columns: [ico, year, indicator]}
    columns:
      - *ico
      - *year
      - name: indicator
        data_type: varchar
        description: The indicator, as named in dim_indicator.
        constraints: [{type: not_null}]
      - name: value
        data_type: double
        description: The value, unrounded. NULL unless status is ok.
      - name: status
        data_type: varchar
        description: ok, missing_input, zero_denominator or negative_denominator.
        constraints: [{type: not_null}]
        data_tests:
          - accepted_values:
              name: fct_indicator_status_is_known
              arguments: {values: [ok, missing_input, zero_denominator, negative_denominator]}
      - name: numerator
        data_type: "decimal(18,2)"
        description: The formula's numerator, before the factor.
      - name: denominator
        data_type: "decimal(18,2)"
        description: The formula's denominator. 1 for a plain amount.

  - name: fct_interim
    description: >-
      One row for each obec and year after its year in fct_latest_period, from its own latest period. That is the
      running year, and may be a December that is not whole yet. Amounts run from 1 January, and nothing here is rated.
    data_tests:
      - unique_key:
          name: fct_interim_key
          arguments: {columns: [ico, year]}
    columns:
      - *ico
      - *year
      - name: month
        data_type: integer
        description: Last month of the period.
        constraints: [{type: not_null}]
      - *total_revenue
      - *total_expenditure
      - *budget_balance
      - *tax_revenue
      - *current_revenue
      - *current_expenditure
      - *capital_expenditure
      - *operating_balance
      - *revenue_approved
      - *revenue_amended
      - *expenditure_approved
      - *expenditure_amended
      - name: revenue_execution_pct
        data_type: double
        description: Revenue so far, in per cent of the amended budget.
      - name: expenditure_execution_pct
        data_type: double
        description: Spending so far, in per cent of the amended budget.
      - name: balance_sheet_month
        data_type: integer
        description: Month of the year's latest balance sheet, which debt and cash come from. NULL if none is out.
      - *debt
      - *cash
      - name: revenue_year_before
        data_type: "decimal(18,2)"
        description: Revenue to the same month a year before, CZK. NULL unless that statement is held.
      - name: expenditure_year_before
        data_type: "decimal(18,2)"
        description: Spending to the same month a year before, CZK. NULL unless that statement is held.
      - *nontax_revenue
      - *capital_revenue
      - *operating_transfers
      - *investment_transfers
      - *borrowed
      - *principal_repaid

  - name: fct_organisation
    description: >-
      One row for each contributory organisation (příspěvková organizace) of an obec and year in which it filed a
      December balance sheet.
    data_tests:
      - unique_key:
          name: fct_organisation_key
          arguments: {columns: [organisation_ico, year]}
    columns:
      - *ico
      - *year
      - name: organisation_ico
        data_type: varchar
        description: IČO of the organisation.
        constraints: [{type: not_null}]
      - name: name
        data_type: varchar
        description: Its name.
      - *assets_gross
      - *current_assets
      - *liabilities
      - *short_term_liabilities
      - *debt
      - *cash

  - name: fct_population
    description: One row for each obec and year that ČSÚ counted, also where no statement is loaded.
    data_tests:
      - unique_key:
          name: fct_population_key
          arguments: {columns: [obec_code, year]}
    columns:
      - name: obec_code
        data_type: varchar
        description: ČSÚ's six-digit code of the obec.
        constraints: [{type: not_null}]
      - *year
      - name: ico
        data_type: varchar
        description: IČO of the obec. NULL if the register does not know the code.
      - name: name
        data_type: varchar
        description: Name in that file.
      - name: population
        data_type: integer
        description: People on 1 January.
        constraints: [{type: not_null}]
      - name: source
        data_type: varchar
        description: lexicon or OBY02A.
        constraints: [{type: not_null}]

  - name: fct_data_issue
    description: >-
      One row for each finding about an obec's filing. A finding blocks nothing. Amounts of 2010 were rounded to 10 CZK,
      so that year has many small differences.
    data_tests:
      - unique_key:
          name: fct_data_issue_key
          arguments: {columns: [ico, year, issue, subject]}
    columns:
      - *ico
      - *year
      - name: issue
        data_type: varchar
        description: >-
          recapitulation_mismatch, financing_mismatch, balance_sheet_mismatch, unknown_balance_line, budget_not_filed,
          balance_sheet or income_statement with _not_filed or _not_loaded, organisation_sheet_missing,
          over_limit_by_account_459, or for a fault in a file row_set_aside, row_passed_over, repeated_line_settled or
          table_left_out. For loans
          loan_impossible_date, loan_repaid_above_drawn, loan_repeated, loan_foreign_currency, loan_overdue or
          loan_register_mismatch.
        constraints: [{type: not_null}]
      - name: subject
        data_type: varchar
        description: The line, statement, file, loan or organisation concerned.
        constraints: [{type: not_null}]
      - name: detail
        data_type: varchar
        description: The finding in words.
        constraints: [{type: not_null}]
      - name: difference
        data_type: "decimal(18,2)"
        description: Size of a mismatch, CZK.

  - name: fct_revision
    description: One row for each fact that a later source file changed. It survives rebuilds.
    data_tests:
      - unique_key:
          name: fct_revision_key
          arguments: {columns: [ico, year, fact, detected_at]}
    columns:
      - *ico
      - *year
      - name: fact
        data_type: varchar
        description: Column of fct_statement.
      - name: old_value
        data_type: "decimal(18,2)"
        description: Value before. NULL if it was missing.
      - name: new_value
        data_type: "decimal(18,2)"
        description: Value after. NULL if it is now missing.
      - name: detected_at
        data_type: timestamp
        description: When the refresh found the change, UTC.

  - name: fct_outside_check
    description: >-
      One row for each figure that others have published about the whole country, beside ours. A year has rows only if
      the warehouse holds over 6,000 real obce in it.
    data_tests:
      - unique_key:
          name: fct_outside_check_key
          arguments: {columns: [year, figure]}
    columns:
      - *year
      - name: figure
        data_type: varchar
        description: >-
          filers, the count of obce; total_revenue, total_expenditure or tax_revenue, summed over them in CZK;
          over_debt_limit, liabilities_over_25, illiquid or at_risk, the obce that breach each limit of simu and all
          three; or debt_free, those whose debt is 0.
        constraints: [{type: not_null}]
      - name: published
        data_type: "decimal(18,2)"
        description: The figure as it was published.
        constraints: [{type: not_null}]
      - name: ours
        data_type: "decimal(18,2)"
        description: The same from this warehouse. NULL unless over 6,000 obce have its inputs.
      - name: status
        data_type: varchar
        description: >-
          agrees, differs, or not_held where ours is NULL. A sum agrees within 0.5 %, and a count within 3 % or 2 obce.
        constraints: [{type: not_null}]
      - name: source
        data_type: varchar
        description: Who published it.
        constraints: [{type: not_null}]
      - name: is_sum
        data_type: boolean
        description: >-
          True for filers and the amounts. Those come from the same files through another program, so one that differs
          needs a person. The other counts were made before later restatements.
        constraints: [{type: not_null}]
