"""The main path in a stock Firefox, which Playwright cannot drive."""

import socket

import pytest
from marionette_driver import By, Wait, errors
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

from tests.browser.returning import RESTORED, kept
from tooling import browsers


@pytest.fixture
def firefox(server, tmp_path):
    program = browsers.find("firefox") or pytest.skip("needs Firefox (Debian's firefox-esr)")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    # Everything but loopback goes to a proxy that is this test's own server, which refuses it.
    preferences = {
        "network.proxy.type": 1,
        "network.proxy.failover_direct": False,
        "network.proxy.allow_bypass": False,
        "network.dns.disabled": True,
    }
    for scheme in ("http", "ssl"):
        preferences |= {
            f"network.proxy.{scheme}": "127.0.0.1",
            f"network.proxy.{scheme}_port": server.server_port,
        }
    driver = Marionette(
        bin=program,
        port=port,
        headless=True,
        prefs=preferences,
        workspace=str(tmp_path),
        gecko_log=str(tmp_path / "gecko.log"),
    )
    driver.start_session()
    driver.set_window_rect(width=1280, height=900)
    yield driver
    driver.quit(in_app=False)
    driver.cleanup()


def test_firefox_goes_from_a_failure_to_a_pass_and_keeps_it(firefox, server):
    passing = (errors.NoSuchElementException, errors.StaleElementException)

    def act(xpath, action=lambda element: None):
        Wait(firefox, 90, ignored_exceptions=passing).until(
            lambda _: action(firefox.find_element(By.XPATH, xpath)) or True, message=xpath
        )

    def click(*names):
        for name in names:
            act(f"//button[normalize-space()='{name}']", lambda button: button.click())

    def fill(texts):
        for label, text in texts.items():
            xpath = f"//input[@id=//label[starts-with(., '{label}')]/@for]"
            for keys in (f"{Keys.CONTROL}a", f"{text}{Keys.ENTER}"):
                act(xpath, lambda field, keys=keys: field.send_keys(keys))

    def verdict():
        act("//*[@data-settled='true']")
        return firefox.find_element(By.CSS_SELECTOR, ".verdict").text

    def value_of(expression):
        return firefox.execute_script(f"return {expression}", sandbox=None)

    def until_verdict(words):
        Wait(firefox, 90).until(lambda _: words in verdict(), message=words)

    firefox.navigate(server.site)
    assert verdict().startswith("Fails")
    click("Turn terrain tiles off", "Study", "New blank study", "Add proposed")
    fill({"Latitude": 38.5, "Longitude": -98, "Frequencies": 855.025, "HAAT": 90})
    click("All stations", "Add incumbent")
    fill(
        {
            "Latitude": 39.1,
            "Longitude": -98,
            "Frequencies": 271,
            "Emission designators": "16K0F3E",
            "Licensed HAAT": 120,
        }
    )
    until_verdict("reaches 10.2 km")
    click("Remedies", "Apply")
    until_verdict("Passes")
    act("//*[@data-state='saved']")
    Wait(firefox, 90).until(lambda _: value_of(kept("snapshot")))
    firefox.refresh()
    assert verdict().startswith("Passes") and value_of(RESTORED)
