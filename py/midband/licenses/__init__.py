"""The FCC's license data, from wherever it came, and the one function that combines it."""
