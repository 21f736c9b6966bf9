def model(dbt, session):
    from pipeline.query.standings import standings
    from pipeline.transform.fitting.frames import to_relation

    # The code that serves `obce show` and `obce what-if` reads these by name. The refs make dbt build them first.
    read = {
        "fct_statement": dbt.ref("fct_statement"),
        "dim_year": dbt.ref("dim_year"),
        "fct_latest_period": dbt.ref("fct_latest_period"),
        "fct_interim": dbt.ref("fct_interim"),
        "fct_loan": dbt.ref("fct_loan"),
        "fct_data_issue": dbt.ref("fct_data_issue"),
        "fct_outlook": dbt.ref("fct_outlook"),
        "fct_current_outlook": dbt.ref("fct_current_outlook"),
        "fct_warning": dbt.ref("fct_warning"),
        "fct_watch": dbt.ref("fct_watch"),
        "fct_rating_detail": dbt.ref("fct_rating_detail"),
        "fct_rating": dbt.ref("fct_rating"),
        "obec_year": dbt.ref("obec_year"),
        "dim_method": dbt.ref("dim_method"),
        "dim_method_indicator": dbt.ref("dim_method_indicator"),
        "dim_indicator": dbt.ref("dim_indicator"),
        "dim_source_file": dbt.ref("dim_source_file"),
        "dim_band": dbt.ref("dim_band"),
    }
    return to_relation(session, standings(session, read.keys())).order("year, ico")
