models:
  - name: dim_topic
    description: One row for each topic, which is a kind of revenue or a purpose of spending.
    data_tests:
      - unique_key:
          name: dim_topic_key
          arguments: {columns: [topic]}
    columns:
      - name: topic
        data_type: varchar
        description: Name of the topic.
        constraints: [{type: not_null}]
      - name: side
        data_type: varchar
        description: revenue or spending.
        constraints: [{type: not_null}]
      - name: name_cs
        data_type: varchar
        description: Name in Czech.
      - name: name_en
        data_type: varchar
        description: Name in English.
      - name: position
        data_type: integer
        description: Order for display.
        constraints: [{type: not_null}]

  - name: fct_topic
    description: >-
      One row for each obec, year and topic, after consolidation. The topics of a side add up to its total in
      fct_statement, so never add the two sides together. A topic without lines is 0, and NULL where that total is.
    data_tests:
      - unique_key:
          name: fct_topic_key
          arguments: {columns: [ico, year, topic]}
      - topics_add_up:
          name: fct_topic_adds_up_to_both_totals
          arguments: {facts: ref('fct_statement')}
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
      - &topic
        name: topic
        data_type: varchar
        description: The topic, as named in dim_topic.
        constraints: [{type: not_null}]
      - &approved
        name: approved
        data_type: "decimal(18,2)"
        description: Approved budget, CZK.
      - &amended
        name: amended
        data_type: "decimal(18,2)"
        description: Amended budget, CZK.
      - &actual
        name: actual
        data_type: "decimal(18,2)"
        description: Actual amount since 1 January, CZK.
      - &investment
        name: investment
        data_type: "decimal(18,2)"
        description: >-
          The part of actual that is investment, CZK. In spending it is class 6, and in revenue class 3 and the grants
          for investment. The rest is running costs, or current revenue.
      - name: investment_4y
        data_type: "decimal(18,2)"
        description: Investment of the year and the three before, each in its own crowns. NULL unless all four are there.

  - name: fct_interim_topic
    description: One row for each row of fct_interim and topic. It is to the running year what fct_topic is to the others.
    data_tests:
      - unique_key:
          name: fct_interim_topic_key
          arguments: {columns: [ico, year, topic]}
      - topics_add_up:
          name: fct_interim_topic_adds_up_to_both_totals
          arguments: {facts: ref('fct_interim')}
    columns:
      - *ico
      - *year
      - name: month
        data_type: integer
        description: The last month that the amounts cover.
        constraints: [{type: not_null}]
      - *topic
      - *approved
      - *amended
      - *actual
      - *investment

  - name: fct_topic_quartile
    description: >-
      One row for each year, size band, topic and measure, with the quartiles per head. Obce with nothing in the topic
      count as 0. The quartiles are NULL for fewer than ten obce.
    data_tests:
      - unique_key:
          name: fct_topic_quartile_key
          arguments: {columns: [year, size_band, topic, measure]}
    columns:
      - *year
      - name: size_band
        data_type: varchar
        description: Size band in that year, as in dim_size_band.
        constraints: [{type: not_null}]
      - *topic
      - name: measure
        data_type: varchar
        description: total for fct_topic's actual, running for that less investment, or its investment_4y.
        constraints: [{type: not_null}]
      - name: peers
        data_type: integer
        description: Obce with a value.
        constraints: [{type: not_null}]
      - name: lower_quartile
        data_type: double
        description: A quarter of them have less, CZK per head.
      - name: median
        data_type: double
        description: Half of them have less, CZK per head.
      - name: upper_quartile
        data_type: double
        description: Three quarters of them have less, CZK per head.

  - name: dim_item_year
    description: >-
      One row for each year and budget item that the code list has in it, or that a statement uses. Items are renamed
      and reused, so join by year too. One that the list lacks in a year has the name of its nearest record.
    data_tests:
      - unique_key:
          name: dim_item_year_key
          arguments: {columns: [year, item]}
    columns:
      - *year
      - name: item
        data_type: varchar
        description: Four-digit code. The first digit is the class.
        constraints: [{type: not_null}]
      - &name
        name: name
        data_type: varchar
        description: Name in Czech, in that year.
      - name: class_name
        data_type: varchar
        description: Name of its class (třída).
      - name: group_name
        data_type: varchar
        description: Name of its group (seskupení).
      - name: subgroup_name
        data_type: varchar
        description: Name of its subgroup (podseskupení).
      - name: topic
        data_type: varchar
        description: Topic of an item of revenue. NULL for any other, since spending takes its paragraph's.
      - name: is_investment
        data_type: boolean
        description: Whether it is capital revenue, a grant for investment, or capital spending.
        constraints: [{type: not_null}]
      - name: meaning_since
        data_type: integer
        description: The year from which a reused code has this meaning, else NULL. A series breaks where it changes.

  - name: dim_paragraph_year
    description: >-
      One row for each year and paragraph that the code list has in it, or that a statement uses. One that the list
      lacks in a year has the name of its nearest record.
    data_tests:
      - unique_key:
          name: dim_paragraph_year_key
          arguments: {columns: [year, paragraph]}
    columns:
      - *year
      - name: paragraph
        data_type: varchar
        description: Four-digit code.
        constraints: [{type: not_null}]
      - *name
      - name: group_name
        data_type: varchar
        description: Name of its group (skupina), the first digit.
      - name: section_name
        data_type: varchar
        description: Name of its section (oddíl), the first two digits.
      - name: subsection_name
        data_type: varchar
        description: Name of its subsection (pododdíl), the first three digits.
      - name: topic
        data_type: varchar
        description: Topic of the spending under it.
        constraints: [{type: not_null}]
