import pytest

from midband.base.errors import InputError
from midband.readers import values
from midband.readers.antennas.pattern import read_pattern
from tests.support.files import MSI

WEST = -(122 + 18 / 60 + 28.1 / 3600)


@pytest.mark.parametrize(
    "text",
    [
        "122-18-28.1 W",
        "122 18 28.1W",
        "W122°18'28.1\"",
        "122° 18′ 28.1″ W",
        "-122:18:28.1",
        "−122 18 28,1",
        "122d18m28.1s W",
        "122 deg 18 min 28.1 sec West",
        "1221828.1W",
        "122°18.46833'W",
        "122.3078056 w",
        "-122,3078056",
        "122º18’28.1’’W",
    ],
)
def test_every_spelling_of_one_longitude_reads_the_same(text):
    assert values.coordinate(text, "lon") == pytest.approx(WEST, abs=1e-6)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [("14 16 30 S", -14.275), ("14d16m30sS", -14.275), ("14d 16m 30s", 14.275), ("-0 30", -0.5)],
)
def test_south_is_not_confused_with_seconds(text, degrees):
    assert values.coordinate(text, "lat") == degrees


@pytest.mark.parametrize(
    "text",
    ["", "91", "47 60 0", "47.5 30", "47 30 W", "-47 N", "nan", "47 1 2 3", "47 N S", "1e999"],
)
def test_a_bad_latitude_is_refused(text):
    with pytest.raises(InputError):
        values.coordinate(text, "lat")


@pytest.mark.parametrize(
    ("text", "decimal", "number"),
    [
        ("1,250.5", "", 1250.5),
        ("1.250,5", "", 1250.5),
        ("1 250", "", 1250),
        ("1,250", ".", 1250),
        ("1,250", ",", 1.25),
        ("1.250", ",", 1250),
        ("12,5", "", 12.5),
        ("−3", "", -3),
    ],
)
def test_a_number_is_read_with_either_decimal_mark(text, decimal, number):
    assert values.number(text, decimal) == number


def test_an_ambiguous_number_is_not_guessed():
    with pytest.raises(InputError, match=r"could be 1250 or 1\.25;"):
        values.number("1,250")


def test_lengths_and_powers_are_converted_from_their_units():
    assert [values.length_m(text) for text in ("100", "100 ft", "100'", "100m")] == [
        100,
        30.48,
        30.48,
        100,
    ]
    assert [values.power_w(text) for text in ("100", "0.1 kW", "20 dBW", "50dBm")] == [100] * 4


@pytest.mark.parametrize(
    "text",
    [
        "855.025 855.0125",
        "271a, 271",
        "Ch 271A; ch. 271",
        "810.025/810.0125",
        "855,025;855,0125",
        "00855.02500000,00855.01250000",
        "855025 kHz | 855.0125MHz",
        "855.025c\n855.0125",
    ],
)
def test_every_spelling_of_two_frequencies_reads_the_same(text):
    assert values.frequencies_mhz(text) == [855.025, 855.0125]


@pytest.mark.parametrize(
    "content",
    [
        MSI.encode(),
        MSI.replace(".", ",").replace("\n", "\r\n").encode("utf-16"),
        b"azimuth,relative field\n0,1\n90,0.5\n180,0.1\n270,0.5\n360,1\n",
        b"0\t1\n90\t.5\n180\t.1\n-90\t.5\n",
        b"Made-up\n\nAzimuth;dB\n0;0\n90;-6,0206\n180;-20\n270;-6,0206\n",
        b"deg,gain dBi\n0,10\n90,3.9794\n180,-10\n270,3.9794\n",
        b"800 MHz panel\ndB,Azimuth,Note\n0,0,main\n-6.0206,90,\n-20,180,back\n-6.0206,270,\n",
        b"deg,loss dB\n0,0\n90,6.0206\n180,20\n270,6.0206\n",
    ],
)
def test_one_pattern_reads_the_same_from_many_files(content):
    assert read_pattern("p", content).losses_db(4) == pytest.approx([0, 6.02, 20, 6.02], abs=0.01)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (MSI.replace("HORIZONTAL 4", "HORIZONTAL 360"), "line 3: promises 360"),
        ("0,0\n90,6\n180,20\n270,6\n", "gain or loss"),
        ("0,0\n10,-1\n20,-2\n30,-3\n", "all the way round"),
        ("0,0\n90,x\n", "line 2"),
        ("az,dB\n0,\n45,-3\n90,-6\n180,-20\n270,-6\n315,-3\n", "line 2"),
        ("", "no rows"),
    ],
)
def test_a_bad_pattern_is_refused_with_its_cause(content, words):
    with pytest.raises(InputError, match=words):
        read_pattern("p", content.encode())
