import pytest

from midband.fetching import host as downloads
from tests.support.fcc import THREE, FccHost


@pytest.fixture
def host(monkeypatch):
    monkeypatch.setattr(downloads, "_BACKOFF_S", 0)
    monkeypatch.delenv("SSL_CERT_FILE", raising=False)  # reading it is slow, and this host is plain
    with FccHost() as running:
        running.weekly(THREE)
        monkeypatch.setenv("MIDBAND_FCC_URL", running.url)
        yield running
