"""The FCC's Universal Licensing System records."""
