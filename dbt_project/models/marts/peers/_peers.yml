models:
  - name: fct_percentile
    config:
      contract: {enforced: false}
      post_hook: "{{ enforce_contract() }}"
    description: >-
      One row for each obec, year and indicator, with its place among obce of its size band. Percentiles go by value,
      not by merit. The peers' quartiles are in fct_peer_quartile.
    data_tests:
      - unique_key:
          name: fct_percentile_key
          arguments: {columns: [ico, year, indicator]}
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
      - &indicator
        name: indicator
        data_type: varchar
        description: The indicator, as named in dim_indicator.
        constraints: [{type: not_null}]
      - &size_band
        name: size_band
        data_type: varchar
        description: Size band of the obec in that year, as in dim_size_band.
      - name: kraj_code
        data_type: varchar
        description: Code of the kraj (region), such as CZ041.
      - name: national_percentile
        data_type: double
        description: >-
          Per cent of the band's obce with a lower value, counting half of those equal. NULL under ten values.
      - name: kraj_percentile
        data_type: double
        description: The same within the obec's kraj.

  - name: fct_peer_quartile
    description: One row for each year, indicator and size band, for the country and for each kraj.
    data_tests:
      - unique_key:
          name: fct_peer_quartile_key
          arguments: {columns: [year, indicator, size_band, area]}
    columns:
      - *year
      - *indicator
      - *size_band
      - name: area
        data_type: varchar
        description: CZ, or the code of a kraj.
        constraints: [{type: not_null}]
      - name: peers
        data_type: integer
        description: Obce in the group that have a value.
        constraints: [{type: not_null}]
      - name: lower_quartile
        data_type: double
        description: First quartile. NULL under ten values, like the next two.
      - name: median
        data_type: double
        description: Median.
      - name: upper_quartile
        data_type: double
        description: Third quartile.

  - name: fct_summary
    description: >-
      One row for each year, indicator and group of obce. Transfers between obce are not consolidated, and Praha weighs
      heavily in national sums.
    data_tests:
      - unique_key:
          name: fct_summary_key
          arguments: {columns: [year, level, area, indicator]}
    columns:
      - *year
      - name: level
        data_type: varchar
        description: country, kraj, okres or size_band.
        constraints: [{type: not_null}]
      - name: area
        data_type: varchar
        description: CZ, the code of the kraj or okres, or the size band.
        constraints: [{type: not_null}]
      - *indicator
      - name: obce
        data_type: integer
        description: Obce in the group that have the indicator's inputs.
        constraints: [{type: not_null}]
      - name: numerator_sum
        data_type: "decimal(18,2)"
        description: Sum of their numerators. For a plain amount, the group's total.
      - name: denominator_sum
        data_type: "decimal(18,2)"
        description: Sum of their denominators. NULL for a plain amount.
      - name: ratio_of_sums
        data_type: double
        description: The indicator of the group taken as one obec. NULL for a plain amount.
      - name: median
        data_type: double
        description: Median of the obce that have a value.

  - name: fct_watch
    description: One row for each early warning. These are signals from simple rules, not forecasts.
    data_tests:
      - unique_key:
          name: fct_watch_key
          arguments: {columns: [ico, year, rule, subject]}
    columns:
      - *ico
      - *year
      - name: rule
        data_type: varchar
        description: >-
          liabilities_overhang, light_turned_red, operating_balance_falling, reserves_running_out, debt_nearing_limit or
          agreed_loans_pass_limit.
        constraints: [{type: not_null}]
      - name: subject
        data_type: varchar
        description: The indicator or fact that set it off.
        constraints: [{type: not_null}]
      - name: reason_en
        data_type: varchar
        description: The reason, in English.
        constraints: [{type: not_null}]
      - name: reason_cs
        data_type: varchar
        description: The reason, in Czech.
        constraints: [{type: not_null}]
