"""What people type: amounts, rates and plans. It needs no Polars, so that the reading commands can use it."""
