"""HTML reports and the static site."""
