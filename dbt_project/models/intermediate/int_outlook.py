def model(dbt, session):
    from pipeline.transform.models.frames import to_frame, to_relation
    from pipeline.transform.models.outlook import INPUTS, Interim, outlook

    statements = to_frame(dbt.ref("fct_statement").select("ico", "year", *INPUTS))
    schedule = to_frame(dbt.ref("fct_debt_schedule"))
    rates = to_frame(dbt.ref("int_growth_rates"))
    interim = Interim(to_frame(dbt.ref("fct_interim")), to_frame(dbt.ref("int_year_before_facts")))
    return to_relation(session, outlook(statements, schedule, rates, interim))
