"""Planning a system: several new channels at each of several sites."""
