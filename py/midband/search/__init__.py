"""Many trials of one decision: the finder, the remedies and the siting map."""
