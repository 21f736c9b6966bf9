"""Getting source files into data/raw: addresses, downloads, checks and versions."""
