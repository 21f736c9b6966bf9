"""What we say of an obec. The words are in one YAML file for each language, and the modules choose among them."""

from pathlib import Path

LANGUAGES = sorted(path.stem for path in Path(__file__).parent.glob("*.yml"))
