models:
  - name: fct_rating
    description: >-
      One row for each obec, year and method. Scores of different methods do not compare: in simu and msk more is worse.
    data_tests:
      - unique_key:
          name: fct_rating_key
          arguments: {columns: [ico, year, method]}
      - relationships:
          name: fct_rating_method_is_in_dim_method
          arguments: {column_name: method, to: ref('dim_method'), field: method}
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
      - &method
        name: method
        data_type: varchar
        description: The rating method, as named in dim_method.
        constraints: [{type: not_null}]
      - name: score
        data_type: double
        description: >-
          Limits breached (simu), red lights (msk), points (kral and users' methods) or weight in band A (pavlas).
      - name: grade
        data_type: varchar
        description: The grade, named in dim_grade. NULL if unrated, and always in msk.
      - name: status
        data_type: varchar
        description: >-
          ok, or why there is no score. It is missing_input, no_usable_year, no_peers, or in a user's method the status
          of an undefined value.
        constraints: [{type: not_null}]
        data_tests:
          - accepted_values:
              name: fct_rating_status_is_known
              arguments:
                values: [
                  ok, missing_input, no_usable_year, no_peers, zero_denominator, negative_denominator, out_of_range
                ]
      - name: years_used
        data_type: integer
        description: How many filed years the rating rests on.
        constraints: [{type: not_null}]

  - name: fct_rating_detail
    description: One row for each obec, year, method and indicator of that method.
    data_tests:
      - unique_key:
          name: fct_rating_detail_key
          arguments: {columns: [ico, year, method, indicator]}
    columns:
      - *ico
      - *year
      - *method
      - name: indicator
        data_type: varchar
        description: The indicator, as named in dim_method_indicator.
        constraints: [{type: not_null}]
      - name: value
        data_type: double
        description: The value judged. In kral and kral_indexed it is the mean over the years used.
      - name: grade
        data_type: varchar
        description: >-
          Its band, which is green, amber or red, or A, B or C. NULL where the method gives points alone, or no band
          applies.
      - name: points
        data_type: double
        description: Points of the band. 1 for a breach or a red light, 100 for band A.
      - name: weight
        data_type: double
        description: Weight in the method. NULL for an indicator that is shown and not judged.
      - name: status
        data_type: varchar
        description: >-
          Status of the value, as in fct_indicator, or no_usable_year, no_peers or out_of_range. It is never_repaid
          where a year with debt and no positive operating balance makes the mean payback infinite.
        constraints: [{type: not_null}]
      - name: years_used
        data_type: integer
        description: How many years entered the value or the points.
        constraints: [{type: not_null}]
      - name: year_points
        data_type: double
        description: Where points are averaged over the years, those of this year alone. Otherwise NULL.
      - name: index_factor
        data_type: double
        description: By what the bounds of an indexed scale are multiplied for this obec and year. Otherwise NULL.

  - name: fct_monitoring
    description: One row for each obec and year, with the 18 figures of the Ministry's monitoring.
    data_tests:
      - unique_key:
          name: fct_monitoring_key
          arguments: {columns: [ico, year]}
    columns:
      - *ico
      - *year
      - name: population
        data_type: integer
        description: People on 1 January, from a lexicon file if one is loaded, else OBY02A, else the register.
      - name: total_revenue
        data_type: "decimal(18,2)"
        description: All revenue (classes 1-4), CZK.
      - name: interest_paid
        data_type: "decimal(18,2)"
        description: Interest paid, CZK.
      - name: principal_repaid
        data_type: "decimal(18,2)"
        description: Loans and bonds repaid, CZK. Normally positive.
      - name: debt_service
        data_type: "decimal(18,2)"
        description: Interest and principal paid, CZK.
      - name: debt_service_pct
        data_type: double
        description: Debt service to revenue, %.
      - &mean_revenue_4y
        name: mean_revenue_4y
        data_type: "decimal(18,2)"
        description: Mean total_revenue of the year and the three before, to the haléř. NULL unless all four are there.
      - &debt
        name: debt
        data_type: "decimal(18,2)"
        description: Long-term and short-term debt, by the accounts of Act 23/2017 before its 2023 amendment, CZK.
      - &debt_rule_pct
        name: debt_rule_pct
        data_type: double
        description: Statutory debt to four-year mean revenue (debt rule), %. From 2023 it counts more than debt.
      - name: assets_gross
        data_type: "decimal(18,2)"
        description: All assets before depreciation, CZK.
      - name: liabilities
        data_type: "decimal(18,2)"
        description: Liabilities (cizí zdroje), CZK.
      - name: liabilities_to_assets_pct
        data_type: double
        description: Liabilities to assets, %.
      - name: current_assets
        data_type: "decimal(18,2)"
        description: Current assets, net, CZK.
      - name: short_term_liabilities
        data_type: "decimal(18,2)"
        description: Short-term liabilities, CZK.
      - name: current_ratio
        data_type: double
        description: Current ratio, ratio.
      - name: cash
        data_type: "decimal(18,2)"
        description: Bank accounts, deposits and the cash box, CZK.
      - name: organisations_cash
        data_type: "decimal(18,2)"
        description: Cash of the contributory organisations that the obec founded, CZK. 0 if it has none.
      - name: organisations_debt
        data_type: "decimal(18,2)"
        description: Debt of the contributory organisations that the obec founded, CZK. 0 if it has none.

  - name: fct_debt_rule
    description: >-
      One row for each obec and year, with the debt rule of § 17 of Act 23/2017. It is our reading of the statements,
      not the Ministry's ruling.
    data_tests:
      - unique_key:
          name: fct_debt_rule_key
          arguments: {columns: [ico, year]}
    columns:
      - *ico
      - *year
      - *debt
      - *mean_revenue_4y
      - *debt_rule_pct
      - name: debt_limit
        data_type: "decimal(18,2)"
        description: The debt that the rule allows, CZK.
      - name: is_over_limit
        data_type: boolean
        description: Whether statutory debt is above the limit. NULL if that cannot be told.
      - name: excess
        data_type: "decimal(18,2)"
        description: Statutory debt above the limit, CZK. 0 within it.
      - name: required_cut
        data_type: "decimal(18,2)"
        description: By how much statutory debt must fall in the next year, CZK.
      - name: next_year_debt
        data_type: "decimal(18,2)"
        description: Debt at the end of the next year, CZK.
      - name: actual_cut
        data_type: "decimal(18,2)"
        description: By how much statutory debt fell, CZK. Negative if it rose.
      - name: is_cut_made
        data_type: boolean
        description: Whether the cut was made. NULL if none was required, or next year's debt is unknown.
      - name: statutory_debt
        data_type: "decimal(18,2)"
        description: What the debt rule counts, CZK. It is debt, and from 2023 also account 459, which may overstate it.
      - name: next_year_statutory_debt
        data_type: "decimal(18,2)"
        description: The same accounts at the end of the next year, CZK. So the row of 2022 leaves out account 459.

  - name: dim_method
    description: One row for each rating method, built in or written by a user.
    data_tests:
      - unique_key:
          name: dim_method_key
          arguments: {columns: [method]}
    columns:
      - name: method
        data_type: varchar
        description: Name of the method.
        constraints: [{type: not_null}]
      - name: position
        data_type: integer
        description: Order for display.
        constraints: [{type: not_null}]
      - &name_cs
        name: name_cs
        data_type: varchar
        description: Name in Czech.
      - &name_en
        name: name_en
        data_type: varchar
        description: Name in English.
      - name: description_cs
        data_type: varchar
        description: What it measures, in Czech.
      - name: description_en
        data_type: varchar
        description: What it measures, in English.
      - name: reference
        data_type: varchar
        description: Its source, or the user's file.
      - name: combination
        data_type: varchar
        description: How points become a score, which is count, weighted_sum or weighted_mean.
        constraints: [{type: not_null}]
        data_tests:
          - accepted_values:
              name: dim_method_combination_is_known
              arguments: {values: [count, weighted_sum, weighted_mean]}
      - name: window_years
        data_type: integer
        description: How many years it looks at, the rated one included.
        constraints: [{type: not_null}]
      - name: has_grade
        data_type: boolean
        description: Whether it gives an overall grade.
        constraints: [{type: not_null}]
      - name: is_user_method
        data_type: boolean
        description: Whether it comes from the data folder.
        constraints: [{type: not_null}]

  - name: dim_method_indicator
    description: One row for each method and indicator that it reads.
    data_tests:
      - unique_key:
          name: dim_method_indicator_key
          arguments: {columns: [method, indicator]}
    columns:
      - *method
      - name: indicator
        data_type: varchar
        description: Name of the indicator, from dim_indicator or from the user's method.
        constraints: [{type: not_null}]
      - name: position
        data_type: integer
        description: Order in the method.
        constraints: [{type: not_null}]
      - *name_cs
      - *name_en
      - name: unit
        data_type: varchar
        description: Unit of the value.
      - name: formula
        data_type: varchar
        description: Formula over the facts of fct_statement.
      - name: weight
        data_type: double
        description: Weight. NULL for an indicator without a scale.
      - name: averaging
        data_type: varchar
        description: What is averaged over the years, values or points. NULL in a method of one year.
        data_tests:
          - accepted_values:
              name: dim_method_indicator_averaging_is_known
              arguments: {values: [values, points]}
      - name: index_base
        data_type: double
        description: The study's median, by which an indexed scale is divided.
      - name: zero_denominator_band
        data_type: varchar
        description: Band earned at a zero denominator.
      - name: zero_denominator_loss_band
        data_type: varchar
        description: Band earned instead if the numerator is not positive either.
      - name: negative_denominator_band
        data_type: varchar
        description: Band earned at a negative denominator.
      - name: advice_cs
        data_type: varchar
        description: What to do about a red light, in Czech.
      - name: advice_en
        data_type: varchar
        description: What to do about a red light, in English.
      - name: amber_advice_cs
        data_type: varchar
        description: What to do about an amber light, in Czech.
      - name: amber_advice_en
        data_type: varchar
        description: What to do about an amber light, in English.

  - name: dim_band
    description: One row for each band of each method's scales. The bounds of kral_indexed are those before indexing.
    data_tests:
      - unique_key:
          name: dim_band_key
          arguments: {columns: [method, indicator, band]}
    columns:
      - *method
      - name: indicator
        data_type: varchar
        description: The indicator, as named in dim_method_indicator.
        constraints: [{type: not_null}]
      - name: band
        data_type: varchar
        description: Name of the band within its scale.
        constraints: [{type: not_null}]
      - name: position
        data_type: integer
        description: Order, from the lowest values.
        constraints: [{type: not_null}]
      - name: lower_bound
        data_type: double
        description: Lower bound. NULL if there is none.
      - name: includes_lower
        data_type: boolean
        description: Whether a value on the lower bound is in the band.
      - name: upper_bound
        data_type: double
        description: Upper bound. NULL if there is none.
      - name: includes_upper
        data_type: boolean
        description: Whether a value on the upper bound is in the band.
      - name: needs_reserves
        data_type: boolean
        description: Whether this is the band of a deficit that reserves cover, which has no bounds of its own.
        constraints: [{type: not_null}]
      - name: grade
        data_type: varchar
        description: Grade that the band gives.
        data_tests:
          - accepted_values:
              name: dim_band_grade_is_known
              arguments: {values: [green, amber, red, A, B, C]}
      - name: light
        data_type: varchar
        description: Its colour, green, amber or red.
      - name: points
        data_type: double
        description: Points that it gives.
      - name: meaning_cs
        data_type: varchar
        description: What it means, in Czech.
      - name: meaning_en
        data_type: varchar
        description: What it means, in English.

  - name: dim_grade
    description: One row for each overall grade of each method.
    data_tests:
      - unique_key:
          name: dim_grade_key
          arguments: {columns: [method, grade]}
    columns:
      - *method
      - name: grade
        data_type: varchar
        description: The grade, as in fct_rating.
        constraints: [{type: not_null}]
      - name: position
        data_type: integer
        description: Order in which the conditions are tried. The first that holds gives the grade.
        constraints: [{type: not_null}]
      - name: condition
        data_type: varchar
        description: When it is given.
        constraints: [{type: not_null}]
      - name: light
        data_type: varchar
        description: Its colour, green, amber or red.
        data_tests:
          - accepted_values:
              name: dim_grade_light_is_known
              arguments: {values: [green, amber, red]}
      - *name_cs
      - *name_en
      - name: meaning_cs
        data_type: varchar
        description: What it means, in Czech. NULL in a user's method.
      - name: meaning_en
        data_type: varchar
        description: What it means, in English. NULL in a user's method.

  - name: dim_grade_rule
    description: >-
      One row for each condition of each grade. A grade is given when all its conditions hold, and the first such grade
      wins. The last has one row without a condition.
    columns:
      - *method
      - name: grade
        data_type: varchar
        description: The grade, as in dim_grade.
        constraints: [{type: not_null}]
      - name: position
        data_type: integer
        description: Order in which the grades are tried.
        constraints: [{type: not_null}]
      - name: measure
        data_type: varchar
        description: What is compared, which is score, or the weight in a band as weight_A, weight_B or weight_C.
      - name: comparison
        data_type: varchar
        description: One of >, >=, < and <=.
      - name: threshold
        data_type: double
        description: What the measure is compared with.
