"""What the page calls, as JSON in and JSON out.

Each public function that takes a `session` is a call. `tooling/contracts.py` turns their signatures
into the page's types. A job whose result is `Annotated` shows that type while it runs.
"""
