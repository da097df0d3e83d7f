"""Midband's own formats: the study, its share link and the license pack."""
