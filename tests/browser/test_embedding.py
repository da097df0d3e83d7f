"""The manual's own snippets, in real MkDocs and Sphinx builds on another origin."""

import json
import re
import subprocess
import sys
import textwrap

import pytest
from playwright.sync_api import expect

from tests.support.servers import Server
from tests.support.studies import ROOT, incumbent, proposed, study

LISTEN = (
    "window.heard = []; for (const type of ['result', 'error']) "
    "document.addEventListener('midband:' + type, (e) => heard.push(e.detail.verdict ?? e.detail))"
)
BELOW = (
    '<style>.verdict, iframe { display: none !important }</style><p class="panel" '
    'id="own">Ours</p><div style="height: 4000px"></div><midband-check id="second" '
    'src="passes.json" readonly compact height="300"></midband-check>'
)


def snippet(server, containing):
    blocks = re.findall(
        r"```html\n(.*?)```", (ROOT / "docs/embedding.md").read_text(encoding="utf-8"), re.DOTALL
    )
    return next(block for block in blocks if containing in block).replace(
        "https://example.org/midband/", server.site
    )


def build_docs(tool, folder, pages):
    source = folder / "docs"
    source.mkdir()
    files = {
        "study.json": study(proposed(), incumbent()),
        "passes.json": study(proposed(), incumbent(100)),
    }
    for name, content in files.items():
        (source / name).write_text(json.dumps(content))
    if tool == "mkdocs":
        (folder / "mkdocs.yml").write_text(
            "site_name: Made up\nuse_directory_urls: false\ntheme: {name: mkdocs, highlightjs: "
            "false}\n"
        )
        for name, html in pages.items():
            (source / f"{name}.md").write_text(f"# Page\n\n{html}\n", encoding="utf-8")
        arguments = ["mkdocs", "build", "-q"]
    else:
        (source / "conf.py").write_text(f"html_extra_path = {list(files)}")
        for name, html in pages.items():
            (source / f"{name}.rst").write_text(
                f":orphan:\n\nPage\n====\n\n.. raw:: html\n\n{textwrap.indent(html, '   ')}\n",
                encoding="utf-8",
            )
        arguments = ["sphinx", "-q", "docs", "site"]
    subprocess.run([sys.executable, "-m", *arguments], cwd=folder, check=True)
    return folder / "site"


@pytest.mark.parametrize("tool", ["mkdocs", "sphinx"])
def test_the_element_and_the_pyscript_recipe_work_as_the_manual_gives_them(
    visit, server, tmp_path, tool
):
    pages = {"index": snippet(server, "embed.js") + BELOW, "recipe": snippet(server, 'type="py"')}
    with Server({"/": build_docs(tool, tmp_path, pages)}) as docs:
        page = visit(docs.url + "/index.html", script=LISTEN, wait=False).page
        first, second = (
            page.locator("midband-check").nth(i).frame_locator("iframe") for i in range(2)
        )
        expect(first.get_by_role("heading", name="Fails")).to_be_visible()
        page.wait_for_function("heard.length === 1")
        assert sum("worker.js" in path for path in server.requests) == 1
        assert page.evaluate("getComputedStyle(own).display") == "block"

        first.locator(".map").hover()
        page.mouse.wheel(0, 200)
        page.wait_for_function("scrollY > 100")
        page.locator("#second").scroll_into_view_if_needed()
        page.wait_for_function("heard.length === 2")
        assert page.evaluate("[heard, second.result.pairs.length]") == [["fail", "pass"], 1]
        assert page.locator("#second").bounding_box()["height"] == 300
        draggable = (frame.locator(".leaflet-marker-draggable") for frame in (first, second))
        assert [markers.count() for markers in draggable] == [2, 0]

        first.get_by_role("tab", name="Remedies").click()
        first.get_by_role("button", name="Apply: Set the ERP").click()
        page.wait_for_function("heard[2] === 'pass'")
        page.evaluate("second.setAttribute('src', 'absent.json')")
        page.locator("#second").scroll_into_view_if_needed()
        page.wait_for_function("heard[3]?.includes('absent.json could not be downloaded')")

        server.cors = True  # the recipe, unlike the element, reads files across origins
        page.goto(docs.url + "/recipe.html")
        expect(page.get_by_text("reaches 18.9 km")).to_be_visible(timeout=90_000)


def test_copied_embed_code_and_a_plain_iframe_each_give_their_verdict(visit, server, write):
    app = visit(permissions=["clipboard-read", "clipboard-write"])
    app.click("Export", "Share or embed")
    app.field("Read-only").check()
    app.click("Copy embed code")
    code = app.page.evaluate("navigator.clipboard.readText()")
    frame = (
        '<div style="height: 4000px"></div><iframe id="plain" width="700" height="400" '
        f'src="{server.site}embed.html?compact&src=examples/adjacent.json"></iframe>'
    )
    with Server({"/": write("host/index.html", code + frame).parent}) as host:
        server.requests.clear()
        page = visit(host.url, script=LISTEN, wait=False).page
        page.wait_for_function("heard[0] === 'fail'")
        assert sum("worker.js" in path for path in server.requests) == 1
        page.locator("#plain").scroll_into_view_if_needed()
        expect(
            page.frame_locator("#plain").get_by_role("heading", name="Passes against")
        ).to_be_visible()


REFUSING = "window.SharedWorker = function () { throw new DOMException('', 'SecurityError') }"
FAILING = (
    "window.SharedWorker = class extends SharedWorker { constructor() { super('absent.js') } }"
)


@pytest.mark.parametrize(
    ("script", "engines"),
    [("", 1), (REFUSING, 3), (FAILING, 3)],
    ids=["shared", "refused", "failing"],
)
def test_embeds_share_an_engine_or_else_start_their_own(visit, server, write, script, engines):
    html = f'<script src="{server.site}embed.js"></script>'
    for km in (30, 100, 200):
        write(f"host/{km}.json", study(proposed(), incumbent(km)))
        html += f'<midband-check src="{km}.json" height="240"></midband-check>'
    with Server({"/": write("host/index.html", html).parent}) as host:
        page = visit(host.url, script=f"{LISTEN}; {script}", wait=False).page
        page.wait_for_function("heard.length === 3")
        results = page.evaluate(
            "[...document.querySelectorAll('midband-check')].map((e) => e.result)"
        )
    assert [round(result["pairs"][0]["distance_km"]) for result in results] == [30, 100, 200]
    assert sum("boot.bin" in path for path in server.requests) == engines
