# A lender's first look at an obec. Copy this file to data/methods/ and run `obce refresh`.
name: bank_screen
title: Bank screen
title_cs: Bankovní předvýběr
description: Debt against own revenue, the operating margin and free cash.

indicators:
  # An indicator of our own: a formula over the facts of fct_statement.
  - name: debt_to_own_revenue_pct
    title: Debt to own revenue
    title_cs: Dluh k vlastním příjmům
    formula: 100 * debt / own_revenue
    unit: "%"
    weight: 50
    bands:  # From the lowest values up. `from` includes the limit, and `above` does not.
      - {points: 100, light: green, meaning: There is room for more debt.}
      - {above: 30, points: 50, light: amber}
      - {above: 70, points: 0, light: red}

  # A built-in indicator needs no formula.
  - name: operating_margin_pct
    weight: 30
    bands:
      - {points: 0, light: red}
      - {from: 5, points: 50, light: amber}
      - {from: 20, points: 100, light: green}

  - name: free_cash_months
    title: Free cash in months of running costs
    title_cs: Volné peníze v měsících provozu
    formula: (cash - short_term_liabilities) / (current_expenditure / 12)
    unit: months
    weight: 20
    undefined_points: 0  # For a divisor of 0 or less. Without this line such an obec stays unrated.
    bands:
      - {points: 0, light: red}
      - {from: 3, points: 100, light: green}

# The score is the weighted mean of the points.
grades:
  - {grade: decline, light: red}
  - {from: 40, grade: review, light: amber}
  - {from: 75, grade: accept, light: green}
