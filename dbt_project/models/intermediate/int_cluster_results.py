def model(dbt, session):
    from pipeline.transform.models.clusters import INDICATORS, cluster_results
    from pipeline.transform.models.frames import to_frame, to_relation

    obce = dbt.ref("obec_year").select("ico", "year", "size_band", "population", *INDICATORS)
    invested = dbt.ref("fct_statement").select("ico", "year", "capital_expenditure")
    return to_relation(session, cluster_results(to_frame(obce.join(invested, "ico, year"))))
