"""From the working database to the published file, its history and its snapshots."""
