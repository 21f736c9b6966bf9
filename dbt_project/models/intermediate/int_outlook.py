def model(dbt, session):
    from pipeline.transform.models.frames import to_frame, to_relation
    from pipeline.transform.models.outlook import INPUTS, outlook

    statements = to_frame(dbt.ref("fct_statement").select("ico", "year", *INPUTS))
    schedule = to_frame(dbt.ref("fct_debt_schedule").filter("year <= base_year + 5"))
    return to_relation(session, outlook(statements, schedule))
