"""`python -m midband`."""

from .cli.main import main

raise SystemExit(main())
