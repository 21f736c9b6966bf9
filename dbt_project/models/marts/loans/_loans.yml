models:
  - name: fct_loan
    description: >-
      One row for each row of the loan register, for obce, at 31 December. An obec without a row owes nothing or did
      not file. Amounts run from the loan's start, and are as filed whatever the currency.
    data_tests:
      - unique_key:
          name: fct_loan_key
          arguments: {columns: [ico, year, loan_id]}
      - relationships:
          name: fct_loan_ico_is_in_dim_obec
          arguments: {column_name: ico, to: ref('dim_obec'), field: ico}
    columns:
      - name: ico
        data_type: varchar
        description: IČO of the obec, 8 characters.
        constraints: [{type: not_null}]
      - name: year
        data_type: integer
        description: Year of the register.
        constraints: [{type: not_null}]
      - name: loan_id
        data_type: varchar
        description: The same from year to year while lender, date of signing and agreed sum are.
        constraints: [{type: not_null}]
      - name: lender_ico
        data_type: varchar
        description: IČO of the lender. NULL if it has none or is withheld.
      - name: lender
        data_type: varchar
        description: One name for each known institution, public unit or legal person, else 'other or private'.
      - name: is_bank
        data_type: boolean
        description: Whether the lender's name is that of a bank.
      - name: kind
        data_type: varchar
        description: bank_loan (úvěr), borrowing (zápůjčka) or repayable_assistance (návratná finanční výpomoc).
      - name: purpose
        data_type: varchar
        description: The words of the filed purpose that are known to be harmless, with … for the rest.
      - name: currency
        data_type: varchar
        description: As filed, or … for letters that are not known to be harmless.
      - name: rate_text
        data_type: varchar
        description: The rate as filed, from 2022, with … for words that are not known to be harmless.
      - name: rate_pct
        data_type: double
        description: The yearly rate in %, where the text gives one plainly and credibly. Never a margin.
      - name: rate_kind
        data_type: varchar
        description: fixed, floating, interest_free or unknown. A plain number counts as fixed.
        data_tests:
          - accepted_values:
              name: fct_loan_rate_kind_is_known
              arguments: {values: [fixed, floating, interest_free, unknown]}
      - name: signed
        data_type: date
        description: When it was signed. NULL outside 1990-2100.
      - name: matures
        data_type: date
        description: When it must be repaid. NULL outside 1990-2100.
      - name: term_band
        data_type: varchar
        description: Years from signing to maturity, as 0-5, 5-10, 10-15 or 15+.
      - name: agreed
        data_type: "decimal(18,2)"
        description: Sum agreed.
      - name: drawn
        data_type: "decimal(18,2)"
        description: Sum drawn so far.
      - name: repaid
        data_type: "decimal(18,2)"
        description: Principal repaid so far.
      - name: outstanding
        data_type: "decimal(18,2)"
        description: Drawn minus repaid, and at least 0.
      - name: undrawn
        data_type: "decimal(18,2)"
        description: Agreed minus drawn, for a loan signed this year or last that has not matured. Else 0.
      - name: interest_paid
        data_type: "decimal(18,2)"
        description: Interest and fees paid so far.
      - name: is_overdue
        data_type: boolean
        description: Whether it is past its maturity and not repaid.
      - name: is_repeated
        data_type: boolean
        description: Whether another row of the obec is the same as filed. All are kept.
      - name: is_empty
        data_type: boolean
        description: Whether the row only says that there is no loan.

  - name: fct_debt_schedule
    description: >-
      One row for each obec that owes, year of the register and later year, for five years or to the last maturity.
      Each loan is repaid evenly by days. One that is overdue or has no date stays as it is.
    data_tests:
      - unique_key:
          name: fct_debt_schedule_key
          arguments: {columns: [ico, base_year, year]}
    columns:
      - name: ico
        data_type: varchar
        description: IČO of the obec, 8 characters.
        constraints: [{type: not_null}]
      - name: base_year
        data_type: integer
        description: Year of the register.
        constraints: [{type: not_null}]
      - name: year
        data_type: integer
        description: The later year.
        constraints: [{type: not_null}]
      - name: principal
        data_type: "decimal(18,2)"
        description: Principal that falls due, CZK.
      - name: interest
        data_type: "decimal(18,2)"
        description: Interest on the mean balance, CZK. NULL if a loan that is still owed has no known rate.
      - name: debt
        data_type: "decimal(18,2)"
        description: Loans owed at the year's end, CZK.

  - name: fct_loan_rate
    description: >-
      One row for each year of the register, year of signing and term, with the fixed rates of bank loans in CZK.
      Loans that were repaid before that register are not in it.
    data_tests:
      - unique_key:
          name: fct_loan_rate_key
          arguments: {columns: [year, signed_year, term_band]}
    columns:
      - name: year
        data_type: integer
        description: Year of the register.
        constraints: [{type: not_null}]
      - name: signed_year
        data_type: integer
        description: Year of signing.
        constraints: [{type: not_null}]
      - name: term_band
        data_type: varchar
        description: As in fct_loan.
        constraints: [{type: not_null}]
      - name: loans
        data_type: integer
        description: Loans with a fixed rate.
      - name: lower_quartile
        data_type: double
        description: In %. NULL for fewer than ten loans.
      - name: median
        data_type: double
        description: In %. NULL for fewer than ten loans.
      - name: upper_quartile
        data_type: double
        description: In %. NULL for fewer than ten loans.
