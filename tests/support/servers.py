"""A loopback file server that can be made to misbehave."""

import threading
from functools import partial
from http.server import ThreadingHTTPServer

from tooling.server import Handler


class _Handler(Handler):
    def end_headers(self):
        self.send_header("Cache-Control", "no-cache")
        if self.server.cors:
            self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()

    def translate_path(self, path):
        for prefix, folder in self.server.mounts.items():
            if path.startswith(prefix):
                self.directory = str(folder)
                return super().translate_path(path[len(prefix) - 1 :])
        return ""

    def do_GET(self):
        self.server.requests.append(self.path)
        del self.headers["If-Modified-Since"]
        answer = next(
            (a for part, a in list(self.server.answers.items()) if part in self.path), None
        )
        try:
            if answer is None or answer(self) is False:
                super().do_GET() if self.command == "GET" else super().do_HEAD()
        except OSError:
            pass  # the browser hung up

    def do_HEAD(self):
        self.do_GET()

    def reply(self, body=b"", status=200, length=None, kind="application/octet-stream", headers=()):
        self.send_response(status)
        stated = {"Content-Type": kind, "Content-Length": length or len(body), **dict(headers)}
        for name, value in stated.items():
            self.send_header(name, str(value))
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(body)


class Server(ThreadingHTTPServer):
    """Serves folders at path prefixes. `answers` maps part of a path to a function of the request,
    which replies itself or returns False to have the file served."""

    request_queue_size = 128

    def __init__(self, mounts=None, cors=False, tls=None):
        super().__init__(("127.0.0.1", 0), partial(_Handler, directory="."))
        self.mounts, self.cors, self.answers, self.requests = mounts or {}, cors, {}, []
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"http{'s' * bool(tls)}://127.0.0.1:{self.server_port}"
        self.closing = threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def handle_error(self, request, client_address):
        """A browser that closes mid-request is no error."""

    def __exit__(self, *error):
        self.closing.set()
        self.shutdown()
        self.server_close()
