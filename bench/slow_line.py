"""A connection of limited speed. The server holds it back, since a worker's cannot be throttled."""

import gzip
import threading
import time
from contextlib import suppress
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler
from pathlib import Path

_CHUNK_BYTES = 8192


class SlowLine:
    """Files gzipped as a host would send them, through one line that all requests share."""

    def __init__(self, site: Path, mbit_per_s: float, round_trip_s: float) -> None:
        self._chunk_s, self._round_trip_s = 8 * _CHUNK_BYTES / (mbit_per_s * 1e6), round_trip_s
        files = (path for path in site.rglob("*") if path.is_file())
        self._packed = {path: gzip.compress(path.read_bytes(), 6) for path in files}
        self._lock, self._free_at = threading.Lock(), 0.0

    def _wait_to_send(self, size: int) -> None:
        with self._lock:
            start = max(self._free_at, time.monotonic() - self._chunk_s)
            self._free_at = until = start + self._chunk_s * size / _CHUNK_BYTES
        time.sleep(max(0.0, until - time.monotonic()))

    def serve(self, handler: SimpleHTTPRequestHandler) -> None:
        """Answer one request."""
        path = Path(handler.translate_path(handler.path))
        path = path / "index.html" if path.is_dir() else path
        time.sleep(self._round_trip_s)
        if path not in self._packed:
            handler.send_error(HTTPStatus.NOT_FOUND)
            return
        content = self._packed[path]
        handler.send_response(HTTPStatus.OK)
        handler.send_header("Content-Type", handler.guess_type(path))
        handler.send_header("Content-Encoding", "gzip")
        handler.send_header("Content-Length", str(len(content)))
        handler.end_headers()
        with suppress(ConnectionError):
            for at in range(0, len(content), _CHUNK_BYTES):
                self._wait_to_send(len(chunk := content[at : at + _CHUNK_BYTES]))
                handler.wfile.write(chunk)
