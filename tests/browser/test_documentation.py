"""Real Sphinx and MkDocs builds, from the installed wheel and outside the checkout."""

import os
import re
import shutil
import subprocess
import zipfile
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from midband.rules.readings import READINGS
from tests.support.studies import incumbent, proposed, study

HOSTILE = "<img src=x onerror=alert(1)> *a* {{ b }} $c_d \\e"
FAILS = study(proposed(), incumbent(id=HOSTILE))
PASSES = study(proposed(), incumbent(200))
RST = "Page\n====\n\nBefore.\n\n.. midband:: study.json\n   :expect: fail\n\nAfter.\n"
FENCE = "```midband\nsrc: study.json\nexpect: fail\n```\n"
MARKDOWN = f"---\ntitle: Page\n---\n\nBefore.\n{FENCE}\nAfter.\n"


@pytest.fixture(params=["sphinx", "mkdocs"])
def project(request, write, run_installed, tmp_path):
    """Builds a page two folders deep, and gives what was said and that page's address."""

    class Project:
        page = "docs/guide/page." + ("rst" if request.param == "sphinx" else "md")
        source = RST if request.param == "sphinx" else MARKDOWN
        address = "guide/page/index.html"

        def __init__(self):
            write(self.page, self.source)
            write("docs/guide/study.json", FAILS)
            self.configure("")

        def configure(self, site):
            write("docs/conf.py", f"extensions = ['midband.sphinx']\nmidband_site = {str(site)!r}")
            write("docs/index.rst", "Home\n====\n\n.. toctree::\n\n   guide/page\n")
            plugin = {"midband": {"site": str(site)}} if site else "midband"
            theme = {"name": "mkdocs", "highlightjs": False}
            write(
                "mkdocs.yml",
                {"site_name": "Made-up", "theme": theme, "plugins": ["search", plugin]},
            )

        def build(self):
            if request.param == "sphinx":
                return run_installed("sphinx", "-q", "-j2", "-b", "dirhtml", "docs", "out")
            return run_installed("mkdocs", "build", "-q", "--dirty", "-d", "out")

        def html(self):
            return (tmp_path / "out" / self.address).read_text(encoding="utf-8")

    return Project()


def test_a_figure_needs_no_script_and_fits_a_phone(project, visit, server, tmp_path):
    assert project.build().returncode == 0
    server.mounts["/docs/"] = tmp_path / "out"
    phone = {"viewport": {"width": 360, "height": 700}, "java_script_enabled": False}
    page = visit(f"{server.url}/docs/{project.address}", wait=False, **phone).page
    figure = page.locator("figure")
    expect(figure).to_contain_text("Fails against the 1 station entered")
    expect(figure.get_by_role("cell").nth(1)).to_have_text(HOSTILE)
    expect(figure.get_by_role("img")).to_have_accessible_name(re.compile("contours overlap"))
    expect(figure.locator("img, em, button, script")).to_have_count(0)
    box = figure.get_by_role("img").bounding_box()
    assert box["width"] > 280 and box["x"] + box["width"] <= 360


def test_a_changed_study_is_checked_again_and_fails_until_it_is_expected(project, write):
    assert project.build().returncode == 0
    write("docs/guide/study.json", PASSES)
    for _ in range(2):
        ran = project.build()
        assert ran.returncode and re.search(r"page\.\w+:6:.*expected fail.* is pass", ran.stdout)
    write(project.page, project.source.replace("fail", "pass"))
    assert project.build().returncode == 0 and 'data-verdict="pass"' in project.html()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("study.json", "broken.json", r"broken\.json, line 2"),
        ("study.json", "gone.json", r"gone\.json: No such file"),
        ("expect", "expected", '"expected" is not an option'),
    ],
)
def test_bad_input_fails_the_build_at_its_line(project, write, old, new, words):
    write("docs/guide/broken.json", '{"format": 1,\n"stations": [}')
    write(project.page, project.source.replace(old, new))
    ran = project.build()
    assert ran.returncode and re.search(r"page\.\w+:6:.*" + words, ran.stdout)
    assert "Traceback" not in ran.stdout


def crowd():
    """More than a link can hold."""
    others = (
        incumbent(70 + i / 7, i * 7.3, id=f"N{i}", note=os.urandom(30).hex()) for i in range(200)
    )
    return study(proposed(), incumbent(), *others)


@pytest.mark.parametrize("copied", [False, True])
def test_a_click_makes_a_figure_live_and_nothing_moves(
    project, visit, server, built, write, tmp_path, copied
):
    write("docs/guide/study.json", crowd() if copied else FAILS)
    project.configure(built if copied else server.site)
    assert project.build().returncode == 0
    server.mounts["/docs/"] = tmp_path / "out"
    page = visit(f"{server.url}/docs/{project.address}", wait=False).page
    button = page.get_by_role("button", name="Try it live")
    button.scroll_into_view_if_needed()
    fetched = page.evaluate("performance.getEntriesByType('resource').map((one) => one.name)")
    ours = [name.rpartition("/")[2] for name in fetched if re.search("midband|some/path", name)]
    assert sorted(name.partition("?")[0] for name in ours) == ["embed.js", "midband-figure.css"]
    assert len(page.locator("figure").evaluate("(one) => one.outerHTML")) < 90_000
    headline, after = page.locator("figure strong").inner_text(), page.get_by_text("After.")
    before = after.bounding_box()
    button.click()
    live = page.frame_locator("midband-check iframe").get_by_role("region", name="Verdict")
    expect(live.get_by_role("heading")).to_have_text(headline)
    assert after.bounding_box() == before
    page.get_by_role("button", name="Back to the figure").click()
    expect(page.locator("figure strong")).to_be_visible()


def test_a_site_that_is_not_there_fails_the_build(project):
    project.configure("../no/such/folder")
    ran = project.build()
    assert ran.returncode and "folder of a built Midband site" in ran.stdout


def test_mkdocs_leaves_a_quoted_fence_and_finds_an_indented_one(write, run_installed, tmp_path):
    inside = "".join(f"    {line}\n" for line in FENCE.splitlines())
    quoted = FENCE.replace("study", "gone")
    write("docs/index.md", f"````\n{quoted}````\n\n<!--\n{quoted}-->\n\n!!! note\n\n{inside}")
    write("docs/study.json", FAILS)
    settings = {"plugins": ["midband"], "markdown_extensions": ["admonition"]}
    write("mkdocs.yml", {"site_name": "Made-up", **settings})
    assert run_installed("mkdocs", "build", "--strict").returncode == 0
    html = (tmp_path / "site/index.html").read_text(encoding="utf-8")
    assert html.count("<figure") == 1 and re.search(r"Note</p>\s*<figure", html)


@pytest.fixture
def under_myst(write):
    write(
        "docs/conf.py",
        "project = copyright = version = 'Made-up'\nextensions = ['myst_parser', 'midband.sphinx']",
    )
    write("docs/index.md", "# Home\n\n```{midband} study.json\n:expect: fail\n```\n")
    write("docs/study.json", FAILS)


def test_a_myst_page_builds_as_html_and_as_epub(under_myst, run_installed, tmp_path):
    assert run_installed("sphinx", "-W", "-b", "html", "docs", "out").returncode == 0
    assert 'data-verdict="fail"' in (tmp_path / "out/index.html").read_text(encoding="utf-8")
    assert run_installed("sphinx", "-b", "epub", "docs", "book").returncode == 0
    with zipfile.ZipFile(next((tmp_path / "book").glob("*.epub"))) as book:
        page = ElementTree.fromstring(book.read("index.xhtml"))
        image = page.find(".//{*}img")
        assert book.read(image.get("src")).startswith(b"\x89PNG")
    assert "contours overlap" in image.get("alt") and HOSTILE in "".join(page.itertext())


def test_a_figure_reaches_latex_and_its_pdf(under_myst, run_installed, tmp_path):
    assert run_installed("sphinx", "-W", "-b", "latex", "docs", "out").returncode == 0
    (tex,) = (tmp_path / "out").glob("*.tex")
    picture = re.search(r"includegraphics.*\{\{(\w+)\}\.png", tex.read_text(encoding="utf-8"))
    assert (tmp_path / "out" / f"{picture[1]}.png").stat().st_size > 10_000
    if not shutil.which("latexmk"):
        pytest.skip("the PDF itself needs LaTeX (Debian's latexmk and texlive-latex-extra)")
    subprocess.run(["latexmk", "-pdf", "-halt-on-error", tex.name], cwd=tex.parent, check=True)
    (page,) = (one for one in PdfReader(tex.with_suffix(".pdf")).pages if one.images)
    assert "Fails against the 1 station entered" in page.extract_text()


def test_the_command_and_the_page_write_the_same_figure(visit, server, command, write, tmp_path):
    app = visit()
    app.open(FAILS, "fail")
    saved = app.saved()
    app.click("Export", "Share or embed")
    app.page.get_by_label("A figure at once").check()
    expect(app.page.get_by_label("Embed code")).to_have_value(re.compile("<figure"))
    out = tmp_path / "figure.html"
    command("check", write("s.json", saved), "--figure", out, "--site", server.site)
    assert app.page.get_by_label("Embed code").input_value() == out.read_text(encoding="utf-8")


def test_the_manual_is_linked_searchable_and_has_each_reading(visit, built):
    method = (built / "manual/method.html").read_text(encoding="utf-8")
    assert set(re.findall(r'id="reading-([\w-]+)"', method)) >= READINGS.keys()
    app = visit()
    app.rows.first.get_by_role("button").first.click()
    app.page.get_by_text("Readings of the rule used").click()
    with app.page.expect_popup() as opened:
        app.page.get_by_role("link", name="incumbent power").click()
    expect(opened.value.locator("tr:target")).to_contain_text("§ 90.635 maximum")
    opened.value.get_by_role("button", name="Try it live").first.click()
    expect(
        opened.value.frame_locator("iframe").get_by_text("The proposal clears").first
    ).to_be_visible()
    app.click("Learn")
    app.page.get_by_role("link", name="The manual").click()
    app.page.get_by_label("Search the manual").fill("simulcast")
    expect(app.page.get_by_label("Search results")).to_contain_text("Glossary")
