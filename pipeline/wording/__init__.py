"""What we say of an obec. The words are in one YAML file for each language, and the modules choose among them."""
