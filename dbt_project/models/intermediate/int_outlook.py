def model(dbt, session):
    from pipeline.transform.models.frames import to_frame, to_relation
    from pipeline.transform.models.outlook import INPUTS, outlook
    from pipeline.transform.models.running_year import Interim

    statements = to_frame(dbt.ref("fct_statement").select("ico", "year", *INPUTS))
    schedule = to_frame(dbt.ref("fct_debt_schedule"))
    rates = to_frame(dbt.ref("int_growth_rates"))
    interim = Interim(
        statements=to_frame(dbt.ref("fct_interim")),
        year_before=to_frame(dbt.ref("int_year_before_facts")),
        signed=to_frame(dbt.ref("fct_loan").filter("undrawn > 0")),
    )
    return to_relation(session, outlook(statements, schedule, rates, interim))
