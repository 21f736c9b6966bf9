def model(dbt, session):
    from pipeline.transform.fitting.frames import to_frame, to_relation
    from pipeline.transform.fitting.outlook import INPUTS, outlook
    from pipeline.transform.fitting.running_year import InterimTables

    statements = to_frame(dbt.ref("fct_statement").select("ico", "year", *INPUTS))
    schedule = to_frame(dbt.ref("fct_debt_schedule"))
    rates = to_frame(dbt.ref("fct_growth_rate"))
    latest = dbt.source("landing", "latest_period")
    in_use = latest.filter("year(period_end) > year").select("year(period_end) as year, month(period_end) as month")
    interim = InterimTables(
        latest=to_frame(latest),
        statements=to_frame(dbt.ref("int_period_facts").filter("has_budget").join(in_use, "year, month", how="semi")),
        year_before=to_frame(dbt.ref("int_year_before_facts")),
        signed=to_frame(dbt.ref("fct_loan").filter("undrawn > 0")),
    )
    return to_relation(session, outlook(statements, schedule, rates, interim))
