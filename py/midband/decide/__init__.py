"""47 CFR 90.621 applied to a study, a file for each paragraph. Nothing here words a sentence."""
