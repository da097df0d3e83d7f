"""The `midband` command, and everything else that runs only on the desktop."""
