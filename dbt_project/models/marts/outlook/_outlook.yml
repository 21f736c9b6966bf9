models:
  - name: fct_outlook
    description: >-
      One row for each obec, base year, each of the five next years and fact, as it would have been forecast in the
      base year. A shock to the whole country moves every obec at once, so intervals must not be added up.
    data_tests:
      - unique_key:
          name: fct_outlook_key
          arguments: {columns: [ico, base_year, year, fact]}
    columns:
      - name: ico
        data_type: varchar
        description: IČO of the obec, 8 characters.
        constraints: [{type: not_null}]
      - name: base_year
        data_type: integer
        description: The last year that the forecast knows.
        constraints: [{type: not_null}]
      - name: year
        data_type: integer
        description: The year forecast.
        constraints: [{type: not_null}]
      - name: fact
        data_type: varchar
        description: >-
          tax_revenue, nontax_revenue, operating_transfers, current_expenditure, current_revenue, operating_balance,
          debt, principal_repaid, interest_paid, or free_funds, which is the operating balance less principal.
        constraints: [{type: not_null}]
      - name: low
        data_type: "decimal(18,2)"
        description: Lower end of the 80 % interval, CZK. NULL where the note says why.
      - name: value
        data_type: "decimal(18,2)"
        description: The forecast, CZK. NULL if an input is missing.
      - name: high
        data_type: "decimal(18,2)"
        description: Upper end of the 80 % interval, CZK.
      - name: note
        data_type: varchar
        description: >-
          Why there is no interval, as short_history, few_errors, not_positive or missing_input. For debt and its
          service, whether they come from the schedule or from last_repayments.

  - name: fct_warning
    description: >-
      One row for each obec, year and event that does not hold in that year, fitted only on what was known then. It is
      no probability of default.
    data_tests:
      - unique_key:
          name: fct_warning_key
          arguments: {columns: [ico, year, event]}
    columns:
      - name: ico
        data_type: varchar
        description: IČO of the obec, 8 characters.
        constraints: [{type: not_null}]
      - name: year
        data_type: integer
        description: The last year that the forecast knows.
        constraints: [{type: not_null}]
      - name: event
        data_type: varchar
        description: cash_short, for reserves under a month of running costs, or operating_deficit.
        constraints: [{type: not_null}]
      - name: probability
        data_type: double
        description: Of the event at either of the next two year-ends, from 0 to 1.
      - name: reason
        data_type: varchar
        description: The main reasons, in English.
      - name: reason_cs
        data_type: varchar
        description: The main reasons, in Czech.
