"""Where earlier releases kept the result types. They are in `pipeline.query.answers`."""
