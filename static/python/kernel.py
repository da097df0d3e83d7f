"""Runs the Python page's cells inside PyScript's worker. The cells share their variables."""

import io
import json
import traceback
from contextlib import redirect_stderr, redirect_stdout

# The core under PyScript. The `pyscript` module is missing from a worker that starts early.
from polyscript import xworker
from pyodide.code import eval_code_async

_MOST_CHARACTERS = 100_000
_variables: dict[str, object] = {"__name__": "__main__"}


async def run(code: str) -> str:
    """As JSON: what a cell prints, then the value of its last line or its error."""
    out, html = io.StringIO(), None
    with redirect_stdout(out), redirect_stderr(out):
        try:
            value = await eval_code_async(code, _variables, filename="<cell>")
            if hasattr(value, "_repr_html_"):
                html = value._repr_html_()
            elif value is not None:
                print(repr(value))
        except (Exception, SystemExit) as error:
            lines = [
                f.lineno
                for f in traceback.extract_tb(error.__traceback__)
                if f.filename == "<cell>"
            ]
            print(
                *(f"Line {line}:" for line in lines[-1:]), *traceback.format_exception_only(error)
            )
    return json.dumps({"text": out.getvalue()[:_MOST_CHARACTERS], "html": html})


xworker.sync.run = run
