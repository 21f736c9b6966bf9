def model(dbt, session):
    from pipeline.transform.fitting.frames import to_frame, to_relation
    from pipeline.transform.fitting.national_rate import national_rates

    taxes = to_frame(dbt.ref("fct_statement").select("ico", "year", "tax_revenue"))
    inflation = dict(dbt.ref("inflation").select("year, inflation_pct::double").fetchall())
    return to_relation(session, national_rates(taxes, inflation))
