models:
  - name: advice_standings
    description: >-
      The rows of fct_standing. They are computed from the finished marts by the Python that also serves the commands,
      so that the table and the commands cannot differ.
