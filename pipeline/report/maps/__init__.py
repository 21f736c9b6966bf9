"""A user's boundaries or points of obce, as shapes for the site's map."""
