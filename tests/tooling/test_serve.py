"""The README's first command, with a stand-in for the FCC's host. It needs no browser."""

import json
import os
import re
import subprocess
import sys
from urllib.request import urlopen

from tests.support.fcc import THREE, FccHost
from tests.support.studies import ROOT


def test_serve_works_in_a_home_whose_name_a_windows_code_page_lacks(tmp_path, program):
    home = tmp_path / "мидбанд"
    as_on_windows = {"PYTHONIOENCODING": "cp1252", "XDG_DATA_HOME": str(home)}
    with FccHost() as host:
        host.weekly(THREE)
        options = "--fcc", "--fcc-url", host.url, "--port", "0", "--out", home / "site"
        with subprocess.Popen(
            [sys.executable, "build.py", "serve", *options],
            cwd=ROOT,
            env=os.environ | as_on_windows,
            stdout=subprocess.PIPE,
            encoding="cp1252",
        ) as serving:
            try:
                said = (re.search(r"http://\S+:\d+/", line) for line in serving.stdout)
                address = next(filter(None, said))[0].replace("localhost", "127.0.0.1")
                with urlopen(f"{address}licences/index.json") as response:
                    assert json.load(response)["stations"] == 6
            finally:
                serving.terminate()
