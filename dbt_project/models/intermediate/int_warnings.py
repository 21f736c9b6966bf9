def model(dbt, session):
    from pipeline.transform.models.early_warnings import INPUTS, early_warnings
    from pipeline.transform.models.frames import to_frame, to_relation

    ratios = dbt.ref("obec_year").select("ico", "year", *INPUTS)
    balances = dbt.ref("fct_statement").select("ico", "year", "operating_balance")
    return to_relation(session, early_warnings(to_frame(ratios.join(balances, "ico, year"))))
