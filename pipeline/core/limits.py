"""Bounds on what is read. A real December is 20 MB zipped and 250 MB unpacked, and the register 390 MB."""

MIB = 2**20

DOWNLOAD_BYTES = 2048 * MIB
UNPACKED_BYTES = 4096 * MIB
COMPRESSION_RATIO = 500
ARCHIVE_MEMBERS = 500
LINE_BYTES = 64 * 1024
XML_RECORD_BYTES = MIB
LEXICON_BYTES = 64 * MIB
LOAN_REGISTER_BYTES = 64 * MIB
MAP_BYTES = 512 * MIB
MAP_PIECE_BYTES = 32 * MIB
"""One feature's coordinates, or all arcs of a TopoJSON. They are read at once, and then take twenty times as much."""
MAP_PROPERTIES = 3_000_000
DESCRIPTION_BYTES = 8 * MIB
"""JSON that lists files: MONITOR's catalogue, or a snapshot's descriptor."""
SNAPSHOT_BYTES = 8192 * MIB
SNAPSHOT_TABLES = 500
METHOD_BYTES = MIB // 4


def size_text(size: int) -> str:
    if size >= MIB:
        return f"{size // MIB:,} MiB"
    return f"{size // 1024} KiB" if size >= 1024 else f"{size} bytes"
