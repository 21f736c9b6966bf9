# pipeline/transform/landing lays these out in the working database.
sources:
  - name: landing
    schema: landing
    tables:
      - name: budget
        description: Revenue and spending.
      - name: financing
        description: Class 8.
      - name: recapitulation
        description: FINM203.
      - name: bank_account
        description: FINM204 and FINM02.
      - name: cross_border
        description: FINM205.
      - name: earmarked
        description: FINM207 to 2021.
      - name: other
        description: Tables of unknown layout.
      - name: assets
        description: Assets side of the balance sheet.
      - name: liabilities
        description: Equity and liabilities side of the balance sheet.
      - name: income
        description: Income statement.
      - name: register
        description: Every record of ucjed.xml.
      - name: items
        description: Every record of polozka.xml. An item can have several.
      - name: paragraphs
        description: Every record of paragraf.xml. A paragraph can have several.
      - name: lines
        description: Every record of polvyk.xml.
      - name: population
        description: OBY02A, for obce on 1 January.
      - name: lexicon
        description: ČSÚ's lexicon files.
      - name: filers
        description: Which units have rows in which table, zero lines included.
      - name: held_table
        description: Which tables are held for which period.
      - name: headline
        description: The year to take as the latest.
      - name: latest_period
        description: Each obec's latest year, and the period that its advice rests on.
      - name: source_file
        description: The files in use.
      - name: user_method
        description: Users' methods.
      - name: user_indicator
        description: Their indicators, with formulas as SQL.
      - name: user_band
        description: Their bands.
      - name: user_grade
        description: Their grades.
      - name: faults
        description: Rows of statements that cannot be used as they stand, and members of archives that cannot be read.
      - name: published_statement
        description: fct_statement as last published, if a file has arrived since.
      - name: published_rating
        description: fct_rating as last published, if a file has arrived since.
      - name: published_revision
        description: The revisions published so far.
      - name: published_grade_change
        description: The changes of grade published so far.
      - name: restatement
        description: When the sources were laid out, and the years in which a December file replaced another.
      - name: loans
        description: The loan register. Its texts may name a person.
      - name: year_before_budget
        description: Revenue and spending of each interim month in use, a year before.
      - name: year_before_faults
        description: The faulty rows of those files.
