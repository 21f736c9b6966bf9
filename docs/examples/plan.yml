# The council's own choices. Every part is optional, and amounts are in CZK.
investments:
  - name: Kanalizace
    year: 2027
    amount: 30 mil
    grant: 18 mil
    grant_year: 2028  # by default the year of the investment
loans:
  - year: 2027  # drawn at the year's end, and repaid from the next
    amount: 8 mil
    term: 15
    rate: 4.5
growth:  # % a year, in place of our forecast
  tax_revenue: 4
  current_expenditure: 4.5
