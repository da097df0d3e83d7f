"""Files and typed text in; validated studies out."""
