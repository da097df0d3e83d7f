"""Judging what others have filed or been granted."""
