seeds:
  - name: internal_items
    description: Items that move money between an obec's own accounts, which consolidation drops.
    config:
      column_types:
        item: varchar
        valid_from: integer
        valid_to: integer

  - name: fact_mapping
    description: The items, lines and accounts behind each fact, by year. Published as dim_fact_mapping.
    config:
      column_types:
        code: varchar
        floor_group: varchar
        sign: integer
        valid_from: integer
        valid_to: integer

  - name: topics
    description: >-
      The topic of each item of revenue and each paragraph of spending. The first row decides whose `prefixes` begin the
      code and whose `last_year` has not passed. Every code must fit some row, or the topics would not add up.
    config:
      column_types:
        prefixes: varchar
        last_year: integer

  - name: reused_items
    description: Items that got another meaning, and from which year. They are model-labelled from the code list's names.
    config:
      column_types:
        item: varchar
        from_year: integer

  - name: recapitulation_checks
    description: The recapitulation line that each total is compared with.
    config:
      column_types:
        line: varchar

  - name: size_bands
    description: Size bands by their smallest population.
    config:
      column_types:
        size_band: varchar
        from_population: integer

  - name: obec_kinds
    description: The register's subkinds of obec.
    config:
      column_types:
        unit_subkind: varchar

  - name: indicators
    description: Every built-in indicator, as factor × numerator ÷ denominator. Published as dim_indicator.
    config:
      column_types:
        factor: integer

  - name: rating_methods
    description: The built-in methods. Published as dim_method.

  - name: rating_grade_rules
    description: Conditions of each grade. All rows of one position must hold, and the lowest position wins.
    config:
      column_types:
        threshold: double
    columns:
      - name: measure
        data_tests:
          - accepted_values:
              name: rating_grade_rules_measure_is_known
              arguments: {values: [score, weight_A, weight_B, weight_C]}
      - name: comparison
        data_tests:
          - accepted_values:
              name: rating_grade_rules_comparison_is_known
              arguments: {values: [">", ">=", "<", "<="]}

  - name: rating_grades
    description: Names, colours and meanings of grades.

  - name: rating_scales
    description: Each scale, with its weight, the band that an undefined value earns, and advice. Methods share scales.
    config:
      column_types:
        weight: double
        zero_denominator_band: varchar
        zero_denominator_loss_band: varchar
        negative_denominator_band: varchar

  - name: rating_bands
    description: >-
      The bands of each scale from the lowest values up. A band starts at its threshold and ends where the next starts.
    config:
      column_types:
        band: varchar
        threshold: double
        points: double
    columns:
      - name: comparison
        data_tests:
          - accepted_values:
              name: rating_bands_comparison_is_known
              arguments: {values: [">", ">=", covered]}

  - name: rating_method_indicators
    description: Which indicator each method reads on which scale.
    config:
      column_types:
        index_base: double

  - name: okresy
    description: The 77 okresy and 14 kraje, as ČSÚ names them.

  - name: lenders
    description: >-
      Institutions that are known by IČO, or without one by a pattern of their name in lower case and without accents.
    config:
      column_types:
        lender_ico: varchar

  - name: harmless_words
    description: >-
      Words that a loan's purpose, rate or currency may always show, so that a small register keeps its sense. They are
      in lower case, and model-labelled as common in these texts and unlikely to be a name. Add no usual surname.

  - name: sentences
    description: >-
      The reasons that fct_watch and fct_warning store. In those of fct_watch, {0} is the indicator's name and the other
      blanks are the rule's `figures` in that model, in their order. The model puts Czech marks in the Czech numbers.

  - name: inflation
    description: ČSÚ's mean yearly inflation in %, table CEN0101H, as of December 2026. Add a row each January.
    config:
      column_types:
        year: integer
        inflation_pct: double

  - name: outside_figures
    description: What others have published about the whole country, with its source. fct_outside_check compares it.
    config:
      column_types:
        value: bigint
