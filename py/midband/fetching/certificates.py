"""The certificates that downloads trust: the system's, since many offices inspect TLS."""

import os
import ssl
from contextlib import suppress

import truststore

TLS_ADVICE = (
    "If your network inspects secure connections, have its certificate added to this computer's "
    "store, or name its file in the environment variable SSL_CERT_FILE"
)


def system_context() -> ssl.SSLContext:
    """A client's context."""
    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    if file := os.environ.get("SSL_CERT_FILE"):  # Windows and macOS would not look there
        with suppress(OSError):
            context.load_verify_locations(file)
    return context
