"""A query's result as CSV, JSON or XLSX, for `obce sql` and the site. Text stays text, and money stays exact."""
