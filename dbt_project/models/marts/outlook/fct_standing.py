def model(dbt, session):
    from pipeline.query.standings import standings
    from pipeline.transform.fitting.frames import to_relation

    # The code that serves `obce show` and `obce what-if` reads these by name. The refs make dbt build them first.
    dbt.ref("fct_statement")
    dbt.ref("dim_year")
    dbt.ref("fct_latest_period")
    dbt.ref("fct_interim")
    dbt.ref("fct_loan")
    dbt.ref("fct_data_issue")
    dbt.ref("fct_outlook")
    dbt.ref("fct_current_outlook")
    dbt.ref("fct_growth_rate")
    dbt.ref("fct_warning")
    dbt.ref("fct_watch")
    dbt.ref("fct_rating_detail")
    dbt.ref("fct_rating")
    dbt.ref("obec_year")
    dbt.ref("dim_method")
    dbt.ref("dim_method_indicator")
    dbt.ref("dim_indicator")
    dbt.ref("dim_source_file")
    dbt.ref("dim_band")
    return to_relation(session, standings(session)).order("year, ico")
