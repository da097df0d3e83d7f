"""47 CFR Part 90 as tables and look-ups. Nothing here knows about studies or files."""
