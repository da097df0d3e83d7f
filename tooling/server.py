"""A plain static server on loopback. It sets no header that another static host would not."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path


class Handler(SimpleHTTPRequestHandler):
    """Static files, with the types that some systems' tables get wrong."""

    extensions_map = SimpleHTTPRequestHandler.extensions_map | {
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
        ".webmanifest": "application/manifest+json",
    }

    def log_message(self, format: str, *args: object) -> None:
        """Stay quiet."""


def serve(folder: Path, port: int) -> None:
    """Serve a folder until interrupted."""
    handler = partial(Handler, directory=str(folder))
    try:
        server = ThreadingHTTPServer(("127.0.0.1", port), handler)
    except OSError:
        server = ThreadingHTTPServer(("127.0.0.1", 0), handler)
    print(f"Midband is at http://127.0.0.1:{server.server_port}/ (Ctrl+C stops it)", flush=True)
    with server:
        server.serve_forever()
