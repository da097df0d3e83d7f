"""What is drawn fits its screen, on a phone and in a small frame."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import FIND

PHONE = {"viewport": {"width": 360, "height": 700}}


def test_on_a_phone_a_notice_leaves_the_tabs_clear(arrive):
    app = arrive(FIND, **PHONE)
    app.powers()
    app.channels.first.click()
    expect(app.notices).to_contain_text("now on")
    notice, tabs = app.notices.bounding_box(), app.page.get_by_role("tablist").bounding_box()
    assert 0 <= notice["y"] < notice["y"] + notice["height"] <= tabs["y"]


def test_a_phone_never_scrolls_sideways(visit):
    app = visit(viewport={"width": 360, "height": 700})
    app.rows.first.get_by_role("button").click()
    for tab in ("Results", "Channels", "Remedies", "Stations"):
        app.tab(tab)
        assert app.page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize("size", [(360, 700), (700, 420)])
def test_labels_stay_apart_and_on_the_map_and_the_key_keeps_its_levels(visit, size):
    app = visit(
        "" if size[0] < 500 else "embed.html",
        viewport=dict(zip(("width", "height"), size, strict=True)),
    )
    app.page.wait_for_function("() => document.querySelector('.station[data-side]')")
    frame = app.page.locator(".map").bounding_box()
    boxes = [label.bounding_box() for label in app.page.locator(".pin-name:visible").all()]

    def meet(a, b):
        return all(
            a[at] < b[at] + b[size] and b[at] < a[at] + a[size]
            for at, size in (("x", "width"), ("y", "height"))
        )

    assert len(boxes) >= 2 and not any(meet(a, b) for i, a in enumerate(boxes) for b in boxes[:i])
    assert all(
        frame["x"] <= box["x"] <= frame["x"] + frame["width"] - box["width"] for box in boxes
    )
    assert app.page.locator(".legend li").evaluate_all(
        "all => all.every((e) => e.scrollWidth <= e.clientWidth)"
    )
