"""The benchmark: `python3 build.py bench`. Everything that it measures is made up."""
