"""A pattern is never turned back to front on a guess, and its gain and band are its own."""

import pytest

import midband
from midband.base.errors import InputError
from midband.readers.antennas.pattern import read_pattern_file
from tests.support.studies import INPUTS

LOSSES = "0,0\n90,10\n180,25\n270,10\n"
GAINS = "0,0\n90,-10\n180,-25\n270,-10\n"


def adf(units, *cuts):
    each = (f"PATFRE:,{mhz}\n{more}PATCUT:,H\nPOLARI:,V/V\n{rows}" for mhz, more, rows in cuts)
    return f"REVNUM:,TIA/EIA-804-B\nGUNITS:,{units}\nMDGAIN:,16\n{''.join(each)}"


def read(content, name="a.txt"):
    return read_pattern_file(name, content.encode())


@pytest.mark.parametrize(
    "content",
    [
        (INPUTS / "positive.adf").read_text(),
        (INPUTS / "positive.pat").read_text(),
        adf("DBD/DBD", (851, "", LOSSES)),
        adf("DBD/LIN", (851, "", LOSSES)),
        adf("DBD/DBR", (851, "", LOSSES.replace("0,0", "0,-0.2"))),
        f"'X', 12, 1\n{LOSSES}999\n",
        "\n".join(["-0.1"] + ["10"] * 359),
        "GAIN 12 dBd\nHORIZONTAL 4\n0 12\n90 6\n180 2\n270 6\n",
        "GAIN 12 dBd\nHORIZONTAL 4\n0 1\n90 0.5\n180 0.1\n270 0.5\n",
        f"azimuth,gain dB\n{LOSSES}",
        f"azimuth,gain/loss\n{LOSSES}",
        f"azimuth,relative field\n{LOSSES}",
        "azimuth,loss dB\n0,10\n90,0\n180,-15\n270,0\n",
    ],
    ids=range(13),
)
def test_a_patterns_values_of_the_wrong_sign_are_refused(content):
    with pytest.raises(InputError, match="loss"):
        read(content)


def test_a_heading_of_loss_or_gain_settles_the_sign():
    for heading, rows in (("loss dB", LOSSES), ("gain dB", GAINS)):
        assert list(read(f"azimuth,{heading}\n{rows}").antenna.losses_db(4)) == [0, 10, 25, 10]


@pytest.mark.parametrize(
    ("content", "gain_dbd"),
    [
        ((INPUTS / "absolute.adf").read_text(), 10),
        (adf("DBI/DBI", (851, "", "0,12.15\n90,2\n180,-13\n270,2\n")), 10),
        (adf("DBD/DBR", (1920, "", GAINS), (851, "MDGAIN:,9\n", GAINS)), 9),
        (adf("DBD/DBR", (851, "", GAINS), (1920, "", GAINS)), None),
        (adf("DBD/DBR", (806, "", GAINS), (869, "", GAINS)), 16),
    ],
    ids=range(5),
)
def test_the_gain_is_that_of_the_cut_chosen(content, gain_dbd):
    pattern = read(content)
    assert (pattern.antenna.gain_dbd, pattern.warnings()) == (gain_dbd, [])


@pytest.mark.parametrize(
    ("stated", "warned"),
    [("1920", True), ("1.92 GHz", True), ("450-470", True), ("698-896", False), ("0.86", False)],
)
def test_a_pattern_for_another_band_draws_a_warning(stated, warned):
    assert bool(read(f"FREQUENCY {stated}\nHORIZONTAL 4\n{LOSSES}").warnings()) == warned


def test_the_warning_of_another_band_reaches_the_command_and_the_library(command):
    assert "is for 1920 MHz" in command("pattern", INPUTS / "wrong-band.msi").err
    assert read(adf("DBD/DBR", (460, "", GAINS))).warnings()
    with pytest.warns(midband.InputWarning, match="is for 1920 MHz"):
        midband.read(INPUTS / "near.json", INPUTS / "wrong-band.msi")


@pytest.mark.parametrize(
    ("name", "content", "named"),
    [
        ("a.pafx", (INPUTS / "zipped-pattern.pafx").read_bytes(), ".pafx"),
        ("a.zip", (INPUTS / "zipped-pattern.pafx").read_bytes(), ".pafx"),
        ("a.cel", b"made up", "CelPlan"),
        ("a.txt", b"|MAN|Made-up|\r\n|MOD|X|\r\n", "CelPlan"),
        ("a.gra", b"made up", "Granet"),
        ("a.txt", b"model X\nhbeamwidth 65\npattern\nhorizontal\n0 0\n", "Granet"),
    ],
    ids=range(6),
)
def test_other_pattern_formats_are_refused_by_name(command, write, name, content, named):
    for verb in ("pattern", "stations"):
        ran = command(verb, write(name, content))
        assert ran.status == 2 and named in ran.err
