"""The exhibit shows its case, and no letter certifies what cannot be true."""

import html
import json
import re

import pytest

import midband
from tests.support.answers import notice
from tests.support.fcc import made
from tests.support.studies import CASES, away, incumbent, proposed, study
from tests.support.uls import archive, license, record


def printed(whole, kind="exhibit"):
    """The text that prints, with a bar between cells."""
    page = re.sub(r"(?s)<(details|script|style|svg)\b.*?</\1>", "", midband.export(whole, kind))
    return html.unescape(re.sub(r"<[^>]+>", "", re.sub(r"</(t[dh]|h\d|p)>", "|", page)))


def neighbor(km, mhz, call_sign):
    fields = {"id": f"{call_sign}-1", "call_sign": call_sign, "emissions": ["8K10F1E"]}
    return incumbent(km, 180, frequencies_mhz=[mhz], **fields)


def test_the_exhibit_names_every_neighbor_in_range_and_the_nearest_beyond():
    sites = [proposed(id=name, pool="bilt", **away(5 * i)) for i, name in enumerate("ABC")]
    others = [(70, 855.0125, "WZZ1"), (100, 855.0375, "WZZ2"), (120, 855.0125, "WZZ3")]
    others += [(130, 855.0125, "WZZ4"), (140, 855.025, "WZZ5"), (150, 855.025, "WZZ6")]
    text = printed(study(*sites, *(neighbor(*one) for one in others), applicant="Made-up Farms"))
    first_page, case = text.split("Data sheet")[0].split("The stations considered")
    for words in ("Passes", "Made-up Farms", "855.0250/810.0250 MHz (channel 271a)", "Rice, KS"):
        assert words in first_page
    assert first_page.count("100 W") == 3 and first_page.count("8K10F1E") == 3
    assert first_page.count("standard plan") == first_page.count("open to a Business") == 1
    assert re.findall(r"WZZ\d", case) == ["WZZ5", "WZZ1", "WZZ2", "WZZ3"]
    assert re.search(r"WZZ5-1\|\|855.0250\|A\|140(\.0+)? km\|\+27(\.0+)? km", case)


def test_the_sheet_is_filled_from_the_license(command, write):
    rows = license(
        LO={13: "MADEUP", 14: "LINCOLN", 38: "1234567", 39: 115, 40: 121.5, 41: "GTOWER"},
        AN={16: "V", 18: 9},
    )
    rows += [record("LO", 1, "WZZ0001", {7: "M", 9: 5, 16: "40.0"})]
    for kind, output_w, units in (("MO", 35, 250), ("MO", 3, 400), ("FX1", 15, 6)):
        fields = {7: 5, 8: 1, 9: kind, 11: "810.01250000", 16: output_w, 17: output_w, 25: units}
        rows.append(record("FR", 1, "WZZ0001", fields))
    read = midband.read(write("l_LMpriv.zip", archive(rows, made(0))))
    ours = read["stations"][0] | {"id": "NEW", "role": "proposed", "frequencies_mhz": [856.2375]}

    def sheet(**changes):
        return printed(study(ours | changes)).split("Data sheet")[1]

    for words in (
        "Radio service|YE",
        "Madeup|County, state|Lincoln, KS",
        "GTOWER, 1234567|Structure; overall (m)|115; 121.5",
        "Polarization|V|Gain|9 dB",
        "856.2375|FB2|1|75|150|16K0F3E",
        "Location 2: mobiles|Location type|Mobile|Area of operation|40 km",
        "811.2375|MO|400|35|35|16K0F3E",
        "811.2375|FX1|6|15|15|16K0F3E",
    ):
        assert words in sheet()
    assert "856.2375|FB2|1||90|" in sheet(erp_w=90)  # the licensed output was for another ERP


@pytest.mark.parametrize(
    "unbuilt",
    [
        incumbent(60, frequencies_mhz=[855.025], pending={"file_number": "0000000001"}),
        proposed(id="RIVAL", licensee="Made-up Rival", **away(60)),
    ],
)
def test_nobody_certifies_a_system_that_is_not_built(unbuilt):
    whole = study(proposed(licensee="Made-up Town"), unbuilt, incumbent(200, id="FAR"))
    assert "fully operational" not in printed(whole, "letters")
    assert "letters" not in [remedy["kind"] for remedy in midband.remedies(whole)]


@pytest.mark.parametrize(
    ("at", "mhz", "reduced"),
    [
        ((38.5, -98), 861.3375, False),
        ((38.5, -98), 861.35, True),
        ((18.4, -66.1), 861.4875, False),
        ((18.4, -66.1), 861.5125, True),
        ((34.05, -118.25), 861.5125, False),
    ],
)
def test_protection_is_reduced_only_at_the_top_of_the_guard_band(at, mhz, reduced):
    whole = study(proposed(lat=at[0], lon=at[1], frequencies_mhz=[mhz]), incumbent())
    assert ("reduced protection" in printed(whole)) == reduced


def exhibit_words(whole):
    body = re.sub(r"(?s)<(style|script|svg).*?</\1>", "", midband.export(whole, "exhibit"))
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", body)).split())


def test_the_faa_notice_and_the_sheet_take_the_tip(plan_case):
    whole = plan_case("sheet-and-notices", "--channels", 1).json["study"]
    faa = notice(whole, "faa")
    assert faa["required"] and "tip is 63 m" in faa["sentence"]
    assert "63 to the tip; 60 to the center" in exhibit_words(whole)


def test_a_moved_site_has_its_new_county_and_no_old_structure():
    whole = json.loads((CASES / "sheet-and-notices/moved.json").read_text())
    whole["stations"] = [s for s in whole["stations"] if s.get("call_sign") != "WZZ0001"] + [
        s for s in whole["stations"] if s["role"] == "proposed"
    ]
    for one in (whole, json.loads((CASES / "sheet-and-notices/moved.json").read_text())):
        text = exhibit_words(one)
        assert "Mcpherson" not in text and "LTOWER" not in text
        assert re.search(r"County, state \w+, (KS|NE|OK)", text)


def test_a_height_that_follows_from_the_others_is_filled_in():
    text = exhibit_words(json.loads((CASES / "sheet-and-notices/q.json").read_text()))
    assert "Antenna height (m) 50 " in text and "Antenna above ground 50 m" in text


def test_a_sparse_exhibit_says_each_thing_once(plan_case):
    text = exhibit_words(plan_case("plan-other-band", "--channels", 9).json["study"])
    assert "MADE-UP COUNTY: 9 channels at WZZ0001-1 new" in text
    assert text.count("which is open to") == 2 and text.count("no other licensee") == 1
    assert "Appendix" not in text and "Untitled" not in text and text.count("FB2") == 1
