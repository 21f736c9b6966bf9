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
    description: >-
      One row for each obec and period with any statement. It stays in the published file, in schema internal, so that
      the next refresh reads only the years that changed.
  - name: int_obec_years
    description: One row for each obec and year with a December budget statement, with its population and size band.
  - name: int_scales
    description: One row for each method and indicator, built in or a user's.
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
  - name: int_grade_rules
    description: One row for each condition of each grade of each method.
