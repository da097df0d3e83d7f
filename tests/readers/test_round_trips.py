"""One known value, written in every form and number style that a reader takes, reads back."""

import io
import json
import math
import zipfile

import numpy as np
import pytest
import tifffile
from hypothesis import given, settings
from hypothesis import strategies as st
from pyproj import Transformer

import midband
from midband.base.errors import InputError
from midband.readers.antennas.pattern import read_pattern
from midband.readers.elevation.desktop import open_terrain
from tests.support.files import read_file
from tests.support.studies import incumbent, proposed, study
from tests.support.uls import license

STYLES = st.tuples(st.sampled_from(".,"), st.integers(1, 4))
SAVED_AS = st.tuples(
    st.sampled_from(["\n", "\r\n", "\r"]), st.sampled_from(["utf-8", "utf-8-sig", "utf-16"])
)
PATTERN_FORMS = [
    "msi",
    "msi-negative",
    "adf",
    "adf-linear",
    "edx-db",
    "edx-field",
    "az",
    "ant",
    "gain",
    "loss",
    "field",
]


def written(value, style):
    return f"{value:.{style[1]}f}".replace(".", style[0])


def saved(lines, how):
    return (how[0].join(lines) + how[0]).encode(how[1])


def pattern_lines(form, losses_db, style):
    """`losses_db` is on every degree. Fields get enough digits to hold a loss to 0.01 dB."""
    part = {".": ", ", ",": "; "}[style[0]]
    loss, gain = ([written(sign * db, style) for db in losses_db] for sign in (1, -1))
    field = [written(10 ** (-db / 20), (style[0], 5)) for db in losses_db]

    def rows(values, between=part, turn=0):
        return [f"{(i - turn) % 360}{between}{value}" for i, value in enumerate(values)]

    def adf(unit, values):
        return [
            "REVNUM:,TIA/EIA-804-B",
            f"GUNITS:,DBD/{unit}",
            "PATCUT:,H",
            "NUPOIN:,360",
            *rows(values),
            "ENDFIL:,EOF",
        ]

    return {
        "msi": ["NAME Made-up", "HORIZONTAL 360", *rows(loss, " "), "VERTICAL 1", "0 0"],
        "msi-negative": ["NAME Made-up", "HORIZONTAL 360", *rows(gain, "\t")],
        "adf": adf("DBR", gain),
        "adf-linear": adf("LIN", field),
        "edx-db": [f"'Made-up'{part}9{part}2", *rows(gain), "999"],
        "edx-field": [f"'Made-up'{part}9{part}1", *rows(field), "999"],
        "az": [
            written(70, style),
            *sorted(rows(field, " ", 70), key=lambda row: int(row.split()[0])),
        ],
        "ant": gain + [written(0, style)] * 360,
        "gain": [f"azimuth{part}gain dB", *rows(gain)],
        "loss": [f"angle{part}attenuation", *rows(loss)],
        "field": [f"bearing{part}relative field", *rows(field)],
    }[form]


@pytest.mark.slow
@given(st.sampled_from(PATTERN_FORMS), st.integers(0, 359), st.integers(3, 30), STYLES, SAVED_AS)
def test_a_pattern_reads_back_from_every_format_and_number_style(
    form, bearing, depth_db, style, how
):
    """The beam is lopsided, so that a mirrored or a turned reading cannot match."""
    turned = [(i - bearing) % 360 for i in range(360)]
    losses_db = [round(depth_db * min(off / 100, (360 - off) / 260), 1) for off in turned]
    antenna = read_pattern("a.txt", saved(pattern_lines(form, losses_db, style), how))
    assert list(antenna.losses_db(360)) == pytest.approx(losses_db, abs=0.01)


def position_columns(form, lat, lon, mark):
    """`lat` and `lon` are in tenths of a second, north and west."""
    (a, b, c), (d, e, f) = (
        (t // 36000, t // 600 % 60, written(t % 600 / 10, (mark, 1))) for t in (lat, lon)
    )
    north, west = (written(t / 36000, (mark, 8)) for t in (lat, lon))
    minutes = [written(t % 36000 / 600, (mark, 6)) for t in (lat, lon)]
    names = [
        f"{axis} {part}"
        for axis in ("Latitude", "Longitude")
        for part in ("Degrees", "Minutes", "Seconds")
    ]
    uls = [
        f"{axis}_{part}"
        for axis in ("lat", "long")
        for part in ("degrees", "minutes", "seconds", "direction")
    ]
    return [
        {"lat": north, "lon": f"-{west}"},
        {"Latitude": f"{north} N", "Longitude": f"W {west}"},
        {"Lat": f"{a}-{b:02}-{c} N", "Long": f"{d}-{e:02}-{f} W"},
        {"Lat": f"{a}° {b}′ {c}″ N", "Lon": f"{d}° {e}′ {f}″ W"},
        {"Coordinates": f"N {a} {minutes[0]} W {d:03} {minutes[1]}"},
        dict(zip(names, (a, b, c, -d, e, f), strict=True)),
        dict(zip(uls, (a, b, c, "N", d, e, f, "W"), strict=True)),
    ][form]


TENTHS = st.integers(33 * 36000, 44 * 36000), st.integers(88 * 36000, 110 * 36000)


@given(
    st.integers(0, 6),
    *TENTHS,
    st.integers(1, 999),
    STYLES,
    st.sampled_from(";\t|,"),
    SAVED_AS,
    st.booleans(),
)
def test_a_station_reads_back_from_every_style_of_table(
    form, lat, lon, size, style, delimiter, how, in_feet
):
    cells = {
        "id": "A",
        **position_columns(form, lat, lon, style[0]),
        "Frequency": written(855.0125, (style[0], 4)),
    }
    cells |= {
        "ERP (W)": written(size, style),
        f"HAAT ({'ft' if in_feet else 'm'})": written(size, style),
    }
    lines = [delimiter.join(f'"{cell}"' for cell in row) for row in (cells, cells.values())]
    ((station,),) = (one.stations for one in read_file("t.csv", saved(lines, how)))
    assert (station.lat, station.lon) == pytest.approx((lat / 36000, -lon / 36000), abs=1e-6)
    assert (station.frequencies_mhz, station.erp_w) == ((855.0125,), size)
    assert station.haat_m == pytest.approx(size * (0.3048 if in_feet else 1), abs=0.01)


def kmz(text):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as zipped:
        zipped.writestr("doc.kml", text)
    return out.getvalue()


def kml(lat, lon, data='<Data name="Frequency"><value>855.0125</value></Data>'):
    return (
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Folder><Placemark><name>A</name><ExtendedData>{data}'
        f"</ExtendedData><Point><coordinates> {lon},{lat} "
        "</coordinates></Point></Placemark></Folder></kml>"
    )


@settings(max_examples=30)
@given(*TENTHS, SAVED_AS)
def test_a_station_reads_back_from_kml_geojson_and_uls_text(north, west, how):
    lat, lon = north / 36000, -west / 36000
    point = {"type": "Point", "coordinates": [lon, lat]}
    feature = {"type": "Feature", "geometry": point, "properties": {"MHz": "855.0125"}}
    schema = '<SchemaData><SimpleData name="freq">855.0125</SimpleData></SchemaData>'
    for data in (
        saved([kml(lat, lon)], how),
        kmz(kml(lat, lon, schema)),
        saved([json.dumps(feature)], how),
        saved(license(lat=lat, lon=lon), how),
    ):
        ((station,),) = (one.stations for one in read_file("a", data))
        assert (station.lat, station.lon) == pytest.approx((lat, lon), abs=1e-6)
        assert station.frequencies_mhz == (855.0125,)


@pytest.mark.parametrize("kind", ["kml", "geojson"])
def test_midbands_own_maps_give_back_their_stations(write, kind):
    given = study(proposed(), incumbent(erp_w=150, call_sign="WZZ1"))
    read = midband.read(write(f"a.{kind}", midband.export(given, kind)))
    for before, after in zip(given["stations"], read["stations"], strict=True):
        for name, value in before.items():
            assert after[name] == (
                pytest.approx(value, abs=1e-5) if name in ("lat", "lon") else value
            )


@pytest.mark.parametrize(
    "data",
    [
        b'<?xml version="1.0"?><!DOCTYPE kml [<!ENTITY a "aaaa">]><kml>&a;</kml>',
        b"<kml>" + b"<Folder>" * 500 + b"</Folder>" * 500 + b"</kml>",
        kmz("<kml>" + " " * 60_000_000 + "</kml>"),
    ],
    ids=["entities", "nesting", "unpacked size"],
)
def test_kml_with_entities_deep_nesting_or_great_size_is_refused(data):
    with pytest.raises(InputError, match=r"DOCTYPE|nest|limit"):
        read_file("a", data)


def plane_tiff(epsg, sample, unit, scale):
    """Ground that rises 10 m a kilometer eastward, from 500 m at 39.1, -97.9."""
    forth = Transformer.from_crs(4326, epsg, always_xy=True)
    step = 1 / 400 if epsg == 4326 else 300
    x0, y0 = forth.transform(-97.9, 39.1)
    offsets = (np.arange(201) - 100) * step
    lon, _ = forth.transform(*np.meshgrid(x0 + offsets, y0 - offsets), direction="INVERSE")
    meters = 500 + 10 * (lon + 97.9) * 111.32 * math.cos(math.radians(39.1))
    values = meters / {9001: 1, 9002: 0.3048, 9003: 1200 / 3937}[unit]
    values = (values - 100) / scale if scale else values
    crs = [2048, 0, 1, 4326] if epsg == 4326 else [3072, 0, 1, epsg]
    keys = [1, 1, 0, 4, 1024, 0, 1, 2 if epsg == 4326 else 1, 1025, 0, 1, 1, *crs, 4099, 0, 1, unit]
    tags = [
        (33550, "d", 3, (step, step, 0)),
        (33922, "d", 6, (0, 0, 0, x0 - 100.5 * step, y0 + 100.5 * step, 0)),
        (34735, "H", len(keys), keys),
    ]
    if scale:
        items = "".join(
            f'<Item name="{name.upper()}" sample="0" role="{name}">{value}</Item>'
            for name, value in (("scale", scale), ("offset", 100))
        )
        tags.append((42112, "s", 0, f"<GDALMetadata>{items}</GDALMetadata>"))
    out = io.BytesIO()
    tifffile.imwrite(
        out, (values if "f" in sample else values.round()).astype(sample), extratags=tags
    )
    return out.getvalue()


@settings(max_examples=24)
@given(
    st.sampled_from([4326, 32614, 26914, 3857]),
    st.sampled_from(["<f4", ">f4", "<f8", "<i2", ">i4"]),
    st.sampled_from([9001, 9002, 9003]),
    st.sampled_from([None, 0.25]),
)
def test_a_slope_reads_back_from_every_projection_sample_and_unit(
    tmp_path_factory, epsg, sample, unit, scale
):
    path = tmp_path_factory.mktemp("dem") / "a.tif"
    path.write_bytes(plane_tiff(epsg, sample, unit, scale))
    ground = open_terrain([path]).ground(39.1, -97.9)
    means_m = [ground.radial_means_m[azimuth] for azimuth in (0, 90, 180, 270)]
    assert means_m == pytest.approx([500, 595, 500, 405], abs=1)  # 9.5 km is each radial's middle


def test_ground_that_the_region_does_not_have_draws_a_warning(command, write):
    in_feet = plane_tiff(4326, "<f4", 9002, None)
    unmarked = in_feet.replace((9002).to_bytes(2, "little"), (9001).to_bytes(2, "little"), 1)
    site = ("--lat", 39.1, "--lon", -97.9, "--antenna-agl-m", 30)
    ran = command("haat", *site, "--terrain", write("a.tif", unmarked))
    assert "higher than any in the region" in ran.err
