def model(dbt, session):
    from pipeline.transform.models.frames import to_frame, to_relation
    from pipeline.transform.models.national_rate import national_rates

    taxes = to_frame(dbt.ref("fct_statement").select("ico", "year", "tax_revenue"))
    inflation = dict(dbt.ref("inflation").select("year, inflation_pct::double").fetchall())
    return to_relation(session, national_rates(taxes, inflation))
