def model(dbt, session):
    from pipeline.transform.fitting.clusters import INDICATORS, cluster_results
    from pipeline.transform.fitting.frames import to_frame, to_relation

    obce = dbt.ref("int_obec_years").select("ico", "year", "size_band", "population")
    indicators = dbt.ref("int_indicator_columns").select("ico", "year", *INDICATORS)
    invested = dbt.ref("fct_statement").select("ico", "year", "capital_expenditure")
    rows = obce.join(indicators, "ico, year").join(invested, "ico, year")
    return to_relation(session, cluster_results(to_frame(rows)))
