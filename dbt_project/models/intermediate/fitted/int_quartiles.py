def model(dbt, session):
    from pipeline.transform.fitting.quartiles import quartiles

    indicators = [name for (name,) in dbt.ref("dim_indicator").select("indicator").fetchall()]
    places = dbt.ref("int_obec_years").select("ico", "year", "size_band", "kraj_code", "okres_code")
    return quartiles(session, places.join(dbt.ref("int_indicator_columns"), "ico, year"), indicators)
