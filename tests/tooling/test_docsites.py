"""A wrong verdict must fail the build, however the fence or the directive is written."""

import os
import re
import subprocess
import sys
import time
from urllib.request import urlopen

import markdown
import pytest

import midband
from tests.support.servers import Server
from tests.support.studies import incumbent, proposed, study

FAILS, PASSES = (study(proposed(), incumbent(km)) for km in (60, 200))
FENCE = "```midband\nsrc: s.json\nexpect: fail\n```\n"


def indented(text, margin="    "):
    return "".join(margin + line for line in text.splitlines(True))


# Each page, and how many figures it has.
PAGES = {
    "plain": (FENCE, 1),
    "tildes": (FENCE.replace("`", "~"), 1),
    "braces": (FENCE.replace("midband", "{ .midband }"), 1),
    "dotted": (FENCE.replace("midband", " .midband"), 1),
    "after a list's fence": (f"- ```python\n  x = 1\n  ```\n\n{FENCE}", 1),
    "after a quoted fence": (f"```text\n> ```\n> x\n```\n\n{FENCE}", 1),
    "on a list's line": ("- " + indented(FENCE, "  ")[2:], 1),
    "in a list": (f"- Item\n\n{indented(FENCE)}", 1),
    "in a note": (f"!!! note\n\n{indented(FENCE)}", 1),
    "in a quotation": (indented(FENCE, "> "), 1),
    "in a snippet": ('--8<-- "part.txt"\n', 1),
    "twice": (f"{FENCE}\n{FENCE}", 2),
    "shown": (f"````markdown\n{FENCE}````\n", 0),
    "shown in a note": ("!!! note\n\n" + indented(f"````\n{FENCE}````\n"), 0),
    "indented code": (f"Text.\n\n{indented(FENCE)}", 0),
    "in a comment": (f"<!--\n{FENCE}-->\n", 0),
    "spoken of": ("A `midband` fence starts with `` ```midband ``.\n", 0),
}


@pytest.fixture(params=["fenced_code", "pymdownx.superfences"])
def convert(request, write, tmp_path):
    write("part.txt", FENCE)
    settings = {name: {"base_path": str(tmp_path)} for name in ("midband", "pymdownx.snippets")}
    names = ["midband", request.param, "admonition", "pymdownx.snippets"]
    return lambda text: markdown.markdown(text, extensions=names, extension_configs=settings)


@pytest.mark.parametrize("name", PAGES)
def test_a_fence_is_checked_wherever_it_is_not_merely_shown(convert, write, name):
    text, count = PAGES[name]
    write("s.json", FAILS)
    html = convert(text)
    ids = re.findall(r' id="([^"]+)"', html)
    assert html.count("<figure") == count and len(set(ids)) == len(ids) >= count
    assert set(re.findall(r"url\(#(.+?)\)", html)) <= set(ids)
    write("s.json", PASSES)
    if count:
        with pytest.raises(midband.InputError, match="expected fail"):
            convert(text)
    else:
        assert convert(text) == html


@pytest.mark.parametrize(
    "text",
    [
        FENCE[:-4],
        FENCE.replace("expect", "expect: pass\nexpect"),
        FENCE.replace("expect:", "expect"),
        FENCE.replace("midband", 'midband expect="pass"'),
        FENCE.replace("midband", '{ .midband expect="pass" }'),
        "- " + indented(FENCE.replace("json\n", "json\n\n"), "  ")[2:],
    ],
)
def test_a_malformed_fence_fails(convert, write, text):
    write("s.json", FAILS)
    with pytest.raises(midband.InputError, match="midband: "):
        convert(text)


MATERIAL = {"theme": {"name": "material", "font": False}}
SITES = {
    "plugin": ("mkdocs build --strict", {"plugins": ["midband"]}),
    "extension": ("mkdocs build --strict", {"markdown_extensions": ["midband"]}),
    "both": ("mkdocs build", {"plugins": ["midband"], "markdown_extensions": ["midband"]}),
    "material": (
        "mkdocs build",
        MATERIAL | {"plugins": ["midband"], "markdown_extensions": ["pymdownx.superfences"]},
    ),
    "zensical": ("zensical build", {"markdown_extensions": ["pymdownx.superfences", "midband"]}),
}


@pytest.mark.parametrize("name", SITES)
def test_a_real_build_fails_once_its_study_changes(run_installed, write, tmp_path, name):
    line, settings = SITES[name]
    write("mkdocs.yml", {"site_name": "Made-up", **settings})
    write("docs/index.md", "# Home\n")
    write("docs/guide/page.md", f"# Page\n\n{FENCE}")
    write("docs/guide/s.json", FAILS)
    for _ in range(2):
        ran = run_installed(*line.split())
        assert ran.returncode == 0, ran.stdout
        html = (tmp_path / "site/guide/page/index.html").read_text(encoding="utf-8")
        assert html.count("<figure") == 1
        assert "midband-figure.css" in html or ".midband-figure" in html
    write("docs/guide/s.json", PASSES)
    for _ in range(2):
        ran = run_installed(*line.split())
        assert ran.returncode and re.search(r"page\.md:3: .*expected fail", ran.stdout)


def test_a_blog_excerpt_has_the_figure(run_installed, write, tmp_path):
    plugins = ["blog", {"midband": {"site": "url:live/"}}]
    write("mkdocs.yml", {"site_name": "Made-up", **MATERIAL, "plugins": plugins})
    write("docs/index.md", "# Home\n")
    write("docs/blog/posts/s.json", FAILS)
    for day in (1, 2):
        post = f"---\ndate: 2026-12-0{day}\n---\n# Post {day}\n\n{FENCE}\n<!-- more -->\n\nMore.\n"
        write(f"docs/blog/posts/{day}.md", post)
    assert run_installed("mkdocs", "build").returncode == 0
    html = (tmp_path / "site/blog/index.html").read_text(encoding="utf-8")
    ids = re.findall(r' id="(midband[^"]+)"', html)
    assert html.count('src="../live/embed.js"') == 2 and len(set(ids)) == len(ids)


def test_serve_watches_a_study_that_is_named_later(installed, write, tmp_path):
    write("mkdocs.yml", {"site_name": "Made-up", "plugins": ["midband"]})
    write("docs/index.md", "Nothing yet")
    write("elsewhere/s.json", FAILS)
    with Server() as probe:
        address = probe.url

    def shows(words):
        for _ in range(300):
            try:
                with urlopen(address) as response:
                    if words in response.read().decode():
                        return True
            except OSError:
                pass  # not up yet
            time.sleep(0.1)
        return False

    command = [sys.executable, "-m", "mkdocs", "serve", "--livereload", "-a", address[7:]]
    environment = os.environ | {"PYTHONPATH": str(installed)}
    with subprocess.Popen(command, cwd=tmp_path, env=environment) as serving:
        try:
            assert shows("Nothing yet")
            write("docs/index.md", "```midband\nsrc: ../elsewhere/s.json\n```\n")
            assert shows('data-verdict="fail"')
            write("elsewhere/s.json", PASSES)
            assert shows('data-verdict="pass"')
        finally:
            serving.terminate()


DIRECTIVES = {
    "no-colon.rst": ".. midband:: s.json\n   :expect pass\n",
    "second.rst": ".. midband:: s.json\n   :units: us\n   :expect pass\n",
    "no-space.rst": ".. midband:: s.json\n   :units: us\n   :expect:pass\n",
    "repeated.rst": ".. midband:: s.json\n   :expect: pass\n   :expect: fail\n",
    "unindented.rst": ".. midband:: s.json\n:expect: pass\n",
    "apart.rst": ".. midband:: s.json\n\n:expect: pass\n",
    "below.rst": ".. midband:: s.json\n\n   :expect: pass\n",
    "comment.rst": ".. midband: s.json\n   :expect: pass\n",
    "myst-no-colon.md": "```{midband} s.json\n:expect pass\n```\n",
    "myst-repeated.md": "```{midband} s.json\n:expect: pass\n:expect: fail\n```\n",
    "myst-yaml.md": "```{midband} s.json\n---\nexpect: pass\n---\n```\n",
}


def test_sphinx_fails_on_each_malformed_option(run_installed, write, tmp_path):
    write("docs/conf.py", "extensions = ['myst_parser', 'midband.sphinx']")
    write("docs/s.json", FAILS)
    write("docs/index.rst", "Home\n====\n\n" + ".. midband:: s.json\n   :expect: fail\n\n" * 2)
    write("docs/yaml.md", "# Page\n\n```{midband} s.json\n---\nexpect: fail\n---\n```\n")
    assert run_installed("sphinx", "-q", "docs", "out").returncode == 0
    ids = re.findall(r' id="(midband[^"]+)"', (tmp_path / "out/index.html").read_text("utf-8"))
    assert len(set(ids)) == len(ids) > 2
    for name, text in DIRECTIVES.items():
        write(f"docs/{name}", ("Page\n====\n\n" if name.endswith("rst") else "# Page\n\n") + text)
    ran = run_installed("sphinx", "-q", "docs", "out")
    failed = set(re.findall(r"([\w.-]+):\d+: ERROR: midband", ran.stdout))
    assert ran.returncode and failed == DIRECTIVES.keys()
