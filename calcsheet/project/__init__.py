"""A job's cases and their issued records: the archive, its register, packs and schedules."""
