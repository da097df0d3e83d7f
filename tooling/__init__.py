"""What `build.py` does. It uses only the standard library, since it runs before anything else."""
