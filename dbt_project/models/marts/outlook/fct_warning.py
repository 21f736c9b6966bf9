def model(dbt, session):
    from pipeline.transform.models.early_warnings import INPUTS, early_warnings
    from pipeline.transform.models.frames import stale_years, to_frame, to_relation

    dbt.source("landing", "model_code")
    ratios = dbt.ref("obec_year").select("ico", "year", *INPUTS)
    balances = dbt.ref("fct_statement").select("ico", "year", "operating_balance")
    rows = to_frame(ratios.join(balances, "ico, year"))
    return to_relation(session, early_warnings(rows, stale_years(dbt, session)))
