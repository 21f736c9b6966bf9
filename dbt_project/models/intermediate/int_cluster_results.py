def model(dbt, session):
    from pipeline.transform.models.clusters import INDICATORS, cluster_results
    from pipeline.transform.models.frames import stale_years, to_frame, to_relation

    dbt.config(meta={"reach": 0})
    dbt.source("landing", "model_code")
    obce = dbt.ref("obec_year").select("ico", "year", "size_band", "population", *INDICATORS)
    invested = dbt.ref("fct_statement").select("ico", "year", "capital_expenditure")
    rows = obce.join(invested, "ico, year").filter(f"list_contains({stale_years(dbt, session)}, year)")
    return to_relation(session, cluster_results(to_frame(rows)))
