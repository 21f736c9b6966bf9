def model(dbt, session):
    from pipeline.transform.fitting.early_warnings import FACTS, INDICATORS, early_warnings
    from pipeline.transform.fitting.frames import to_frame, to_relation

    indicators = dbt.ref("int_indicator_columns").select("ico", "year", *INDICATORS)
    facts = dbt.ref("fct_statement").select("ico", "year", *FACTS)
    return to_relation(session, early_warnings(to_frame(indicators.join(facts, "ico, year"))))
