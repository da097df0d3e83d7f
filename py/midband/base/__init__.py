"""What every layer uses: errors, size limits, jobs, units and data files."""
