"""What goes in and what comes out, typed: the study, the result, and where data came from."""
