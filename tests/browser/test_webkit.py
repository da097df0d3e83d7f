"""The main path and an embed in WebKitGTK, which is Safari's engine, through plain WebDriver."""

import json
import os
import shutil
import signal
import socket
import subprocess
import time
import warnings
from contextlib import ExitStack, contextmanager, suppress
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from tests.browser.returning import RESTORED, kept
from tests.support.servers import Server
from tests.support.studies import incumbent, proposed, study
from tooling import browsers

VERDICT = "return document.querySelector('[data-settled=true]')?.textContent ?? ''"


class WebKit:
    def __init__(self, url, pid):
        self.url, self.pid = url, pid

    def send(self, path, body=None, method="POST", timeout_s=90):
        request = Request(self.url + path, json.dumps(body or {}).encode(), method=method)
        try:
            with build_opener(ProxyHandler({})).open(request, timeout=timeout_s) as response:
                return json.load(response)["value"]
        except HTTPError as error:
            said = error.read().decode()
            if "crash" in said or "invalid session id" in said:
                raise CrashError(said) from None
            raise

    def run(self, script):
        return self.send("/execute/sync", {"script": script, "args": []})

    def click(self, *names):
        for name in names:
            query = {"using": "xpath", "value": f"//button[normalize-space()='{name}']"}
            until(
                lambda query=query: (
                    self.send(f"/element/{next(iter(self.send('/element', query).values()))}/click")
                    or True
                )
            )


class CrashError(Exception):
    """WebKit's web process has died."""


def until(test):
    for _ in range(360):
        with suppress(OSError):  # the driver is not up yet, or the element is not there yet
            if found := test():
                return found
        time.sleep(0.25)
    return pytest.fail("WebKitGTK never got there")


@contextmanager
def running(*command, **options):
    """A program, which is ended together with any that it starts."""
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            os.killpg(process.pid, signal.SIGTERM)


@contextmanager
def opened(driver, environment, proxy):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with running(driver, f"--port={port}", env=environment) as process:
        browser = WebKit(f"http://127.0.0.1:{port}", process.pid)
        until(lambda: browser.send("/status", method="GET", timeout_s=2))
        wanted = {"capabilities": {"alwaysMatch": {"proxy": proxy}}}
        browser.url += f"/session/{browser.send('/session', wanted, timeout_s=25)['sessionId']}"
        yield browser


@contextmanager
def started(server, home):
    xvfb, driver = (browsers.find(name) for name in ("xvfb", "webkit"))
    if not (xvfb and driver):
        pytest.skip("needs WebKitGTK (Debian's webkit2gtk-driver and xvfb)")
    # Everything but loopback goes to a proxy that is this test's own server, which refuses it.
    own = f"127.0.0.1:{server.server_port}"
    proxy = {"proxyType": "manual", "httpProxy": own, "sslProxy": own, "noProxy": ["127.0.0.1"]}
    options = ("-displayfd", "1", "-nolisten", "tcp", "-noreset")
    with running(xvfb, *options, stdout=subprocess.PIPE, text=True) as screen, ExitStack() as stack:
        display = f":{screen.stdout.readline().strip()}"
        environment = os.environ | {"DISPLAY": display, "HOME": str(home)}
        for _ in range(4):  # now and then the driver never hears from the browser that it starts
            with suppress(OSError):
                browser = stack.enter_context(opened(driver, environment, proxy))
                break
        else:
            pytest.fail("WebKitGTK would not start")
        yield browser


@pytest.fixture
def in_webkit(server, tmp_path_factory):
    """Takes some steps in a new browser; once more, with a warning, if its process crashes."""

    def run(steps):
        try:
            with started(server, tmp_path_factory.mktemp("webkit")) as browser:
                return steps(browser, server)
        except CrashError as crash:
            warnings.warn(f"WebKit crashed, and the test was run again: {crash}", stacklevel=1)
        with started(server, tmp_path_factory.mktemp("webkit")) as browser:
            return steps(browser, server)

    return run


@pytest.mark.skipif(not shutil.which("pkill"), reason="needs pkill")
def test_a_webkit_test_is_run_again_only_after_a_crash(in_webkit):
    tries = []

    def steps(webkit, server):
        tries.append(webkit.send("/url", {"url": server.site + "notices.html"}))
        if len(tries) == 1:
            subprocess.run(["pkill", "-KILL", "-s", str(webkit.pid), "WebKitWebProc"], check=True)
            until(lambda: webkit.run("return false"))
        raise AssertionError("a fault of the page's own")

    with pytest.warns(UserWarning, match="crashed"), pytest.raises(AssertionError, match="own"):
        in_webkit(steps)
    assert len(tries) == 2


def test_webkit_goes_from_a_failure_to_a_pass_and_keeps_it(in_webkit):
    in_webkit(main_path)


def main_path(webkit, server):
    webkit.send("/url", {"url": server.site})
    until(lambda: "Fails" in webkit.run(VERDICT))
    webkit.click("Channels")
    until(lambda: webkit.run("return !!document.querySelector('[data-powers=true]')"))
    webkit.click("Remedies", "Apply")
    until(lambda: "Passes" in webkit.run(VERDICT))
    until(lambda: webkit.run("return !!document.querySelector('[data-state=saved]')"))
    until(lambda: webkit.run(f"return {kept('snapshot')}"))
    webkit.send("/refresh")
    assert until(lambda: webkit.run(VERDICT)).startswith("Passes")
    assert webkit.run(f"return {RESTORED}")


def test_webkit_runs_embeds_on_another_origin(in_webkit, server, write):
    html = f'<script src="{server.site}embed.js"></script>'
    for km in (30, 100):
        write(f"host/{km}.json", study(proposed(), incumbent(km)))
        html += f'<midband-check src="{km}.json" height="200" compact></midband-check>'
    verdicts = (
        "return [...document.querySelectorAll('midband-check')].map((e) => e.result?.verdict)"
    )

    def steps(webkit, _):
        webkit.send("/url", {"url": host.url})
        until(lambda: all(webkit.run(verdicts)))
        return webkit.run(verdicts)

    with Server({"/": write("host/index.html", html).parent}) as host:
        assert in_webkit(steps) == ["fail", "pass"]
