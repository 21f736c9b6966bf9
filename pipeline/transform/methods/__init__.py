"""Rating methods that users write as YAML files."""
