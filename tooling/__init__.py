"""What `build.py` does. The modules that it imports use only the standard library."""
