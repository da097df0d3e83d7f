"""The remedies and the siting map. The name `remedies` is taken by the library's function."""
