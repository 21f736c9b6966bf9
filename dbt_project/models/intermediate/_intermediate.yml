models:
  - name: int_budget_lines
    description: One row for each unit, period, paragraph and item, marked if internal.
  - name: int_balance_lines
    description: One row for each unit, period and line, with its true account.
  - name: int_budget_facts
    description: One row for each unit and period with a budget statement.
  - name: int_balance_facts
    description: One row for each unit and period with a balance sheet.
  - name: int_period_facts
    description: One row for each obec and period with any statement, with its facts.
  - name: int_year_facts
    description: The Decembers of int_period_facts.
  - name: int_obec_filings
    description: One row for each obec and period, with the tables that it filed and those that have a faulty row.
  - name: int_set_aside
    description: One row for each unit and period with facts that rest on a faulty row.
  - name: int_fault_issues
    description: One row for each obec, year, file and kind of faulty row.
  - name: int_grade_changes
    description: One row for each grade that a later source file changed. It is published as internal.grade_change.
  - name: int_obec_years
    description: One row for each obec and year with a December budget statement, with its population and size band.
  - name: int_scales
    description: One row for each method and indicator, built in or a user's.
    data_tests:
      - unique_key:
          name: int_scales_position_is_taken_once
          arguments: {columns: [method, position]}
    # A name that is misspelled in a seed would drop its indicator from the rating, and change every score.
    columns:
      - name: method
        data_tests:
          - relationships:
              name: int_scales_method_is_known
              arguments: {to: ref('dim_method'), field: method}
      - name: indicator
        data_tests:
          - relationships:
              name: int_scales_indicator_is_known
              arguments: {to: ref('indicators'), field: indicator}
              config: {where: is_built_in}
      - name: scale
        data_tests:
          - relationships:
              name: int_scales_scale_is_known
              arguments: {to: ref('rating_scales'), field: scale}
              config: {where: is_built_in}
  - name: int_bands
    description: One row for each band of each scale, as a closed interval.
  - name: int_rating_inputs
    description: One row for each obec, year and indicator, built in or a user's.
  - name: int_yearly_marks
    description: One row for each obec, year, indicator and scale, with that year's band.
  - name: int_averaged_marks
    description: One row for each obec, year, method and indicator of the methods that look at several years.
  - name: int_method_issues
    description: One row for each obec, year and result that rests on our own reading of a method.
  - name: int_topic_sums
    description: One row for each unit, period and topic that has lines. The topic is given by its position.
  - name: int_outlook
    description: The rows of fct_outlook, and those of the outlook from a running year, fitted in Python.
  - name: int_year_before_facts
    description: One row for each unit that filed a budget statement a year before the running year's latest.
  - name: int_cluster_results
    description: The rows of the five tables of clusters and nearest peers, fitted in Python for each year and size band.
  - name: int_quartiles
    description: One row for each year, indicator and group of obce, by size band, kraj, okres or the whole country.
  - name: int_loan_rows
    description: One row for each loan of an obec, with its lender named or withheld. Its texts may name a person.
  - name: int_loan_words
    description: One row for each year, free-text column and word that enough obce used for it to be published.
  - name: int_loan_texts
    description: One row for each obec, year, free-text column and text, as filed and as it may be published.
  - name: int_loan_totals
    description: One row for each obec and year with a loan register, with its loans by the register and by its books.
  - name: int_loan_issues
    description: One row for each finding about a loan, or about an obec's register as a whole.
  - name: int_indicator_columns
    description: One row for each obec and year, with a column for each built-in indicator.
  - name: advice_standings
    description: Another name of fct_standing, which keeps a released asset key working. Nothing reads it.
