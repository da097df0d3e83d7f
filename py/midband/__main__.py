"""`python -m midband`."""

from .cli.main import main

if __name__ == "__main__":  # the workers of `pack` import this module too
    raise SystemExit(main())
