"""Every parser gives a result or an InputError, and what it accepts can be checked and saved."""

import contextlib
import io
import json
import random
import re
import zipfile
import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from midband.base.errors import InputError
from midband.decide.scene import Scene
from midband.explain.check import Check
from midband.exports.catalog import EXPORTS
from midband.readers import values
from midband.readers.antennas.pattern import read_pattern
from midband.readers.elevation.desktop import open_terrain
from midband.readers.study import pack
from midband.readers.study.link import read_link
from midband.readers.study.schema import read_study
from midband.readers.tables.table import TEMPLATE
from midband.terrain.grid import TerrainError
from tests.support.files import MSI, read_file, workbook
from tests.support.studies import INPUTS, ROOT
from tests.support.uls import application, archive, license

FROZEN = ROOT / "tests/frozen/1"
STUDY = (FROZEN / "study.json").read_bytes()
ODD = [
    "",
    "|",
    "\n",
    '"',
    ",",
    ";",
    "-",
    "nan",
    "inf",
    "1e999",
    "9" * 5000,
    "\x00",
    "²",
    "٣",
    "é",
    "{",
    "[",
    "FR|",
    "0",
    "-1",
    "\t",
]
JSON_VALUES = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.floats(-400, 1000)
    | st.sampled_from([*ODD, "\ud800", "unknown"])
    | st.text(max_size=8),
    lambda inner: (
        st.lists(inner, max_size=4) | st.dictionaries(st.text(max_size=4), inner, max_size=3)
    ),
    max_leaves=6,
)


def timeless(zipped):
    """The same zip without the time of its making, which would unseed its mangling."""
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(zipped)) as old, zipfile.ZipFile(out, "w") as new:
        for name in old.namelist():
            content = re.sub(rb"[\d-]{10}T[\d:]{8}Z", b"2026-12-13T00:00:00Z", old.read(name))
            new.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return out.getvalue()


@st.composite
def mangled(draw, original):
    """Some bytes or words of a sound file, replaced."""
    parts = re.findall(rb"[\w.]+|[^\w.]", original, re.DOTALL)
    rng = draw(st.randoms(use_true_random=True))
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(parts))
        parts[at : at + rng.choice([0, 1, 1, 1, 5])] = [
            rng.choice([rng.choice(ODD).encode(), rng.randbytes(2), rng.choice(parts)])
        ]
    return b"".join(parts)


@st.composite
def reshaped(draw, original):
    """One value, anywhere in a sound JSON document, replaced."""
    document = json.loads(original)

    def slots(node):
        for key in (
            list(node)[:40]
            if isinstance(node, dict)
            else range(min(4, len(node)))
            if isinstance(node, list)
            else ()
        ):
            yield node, key
            yield from slots(node[key])

    node, key = draw(st.randoms(use_true_random=True)).choice(list(slots(document)))
    node[key] = draw(JSON_VALUES)
    return json.dumps(document).encode()


def use(study):
    saved = json.dumps(study.to_json(), allow_nan=False, ensure_ascii=False).encode()
    check = Check(Scene(read_study(json.loads(saved))))
    assert json.loads(json.dumps(check.result(), allow_nan=False))["verdict"] in (
        "pass",
        "conditional",
        "review",
        "fail",
    )
    return check


OUTCOMES = set()


@contextlib.contextmanager
def clear_errors_only():
    try:
        yield
        OUTCOMES.add("accepted")
    except InputError as error:
        assert 10 < len(str(error)) < 2000
        OUTCOMES.add("refused")


@pytest.fixture(autouse=True)
def some_are_accepted_and_some_refused():
    """A reader that refused everything would otherwise pass."""
    OUTCOMES.clear()
    yield
    assert sorted(OUTCOMES) == ["accepted", "refused"]


@given(mangled(STUDY) | reshaped(STUDY))
def test_a_mangled_study_is_usable_or_clearly_refused(data):
    with clear_errors_only():
        (study,) = read_file("s.json", data)
        check = use(study)
        assert all(EXPORTS[name].write(check).encode() for name in ("letters", "csv"))


@given(mangled((FROZEN / "link.txt").read_bytes()) | st.binary(max_size=40))
def test_a_mangled_link_is_usable_or_clearly_refused(data):
    with clear_errors_only():
        use(read_link(data.decode("latin-1")))


@given(
    mangled(TEMPLATE.encode())
    | st.binary(max_size=200)
    | mangled(timeless(workbook([line.split(",") for line in TEMPLATE.split("\r\n")])))
)
def test_a_mangled_table_is_usable_or_clearly_refused(data):
    with clear_errors_only():
        for study in read_file("t.csv", data):
            use(study)


@given(
    mangled("\r\n".join(license(1) + license(2)).encode()) | mangled(timeless(archive(license())))
)
def test_mangled_uls_data_is_usable_or_clearly_refused(data):
    with clear_errors_only():
        for study in read_file("u.txt", data):
            use(study)


INDEX = (FROZEN / "pack/index.json").read_bytes()
CELL = next((FROZEN / "pack").glob("39_*")).read_bytes()
INDEXES, CELLS = (mangled(file) | reshaped(file) for file in (INDEX, CELL))


@given(st.tuples(INDEXES, st.just(CELL) | CELLS) | st.tuples(st.just(INDEX), CELLS))
def test_a_mangled_pack_is_usable_or_clearly_refused(files):
    index, cell = files
    index = re.sub(rb"\.[0-9a-f]{8}\.", b".%08x." % zlib.crc32(cell), index)
    with clear_errors_only():
        use(
            pack.read_pack(
                lambda name: index if name == pack.INDEX else cell,
                [{"lat": 39, "lon": -98, "radius_km": 230}],
            )
        )


@given(mangled(MSI.encode()) | mangled(b"az,field\n0,1\n90,0.5\n180,0\n270,0.5\n"))
def test_a_mangled_pattern_is_in_range_or_clearly_refused(data):
    with clear_errors_only():
        assert all(-1e-9 <= loss <= 200 for loss in read_pattern("p", data).losses_db(360))


@given(
    st.text("0123456789 .,-°'\"NSEWdms²٣e+", max_size=16)
    | st.text(max_size=8)
    | mangled(b"47-32-10.0 N").map(lambda data: data.decode("latin-1"))
)
def test_any_typed_value_is_in_range_or_clearly_refused(text):
    with clear_errors_only():
        assert abs(values.coordinate(text, "lat")) <= 90
    for parse in (values.length_m, values.power_w, values.frequencies_mhz, values.designators):
        with clear_errors_only():
            assert json.dumps(parse(text), allow_nan=False)


def mangled_inputs(*patterns):
    files = [path for pattern in patterns for path in sorted(INPUTS.glob(pattern))]
    return st.one_of([mangled(path.read_bytes()) for path in files])


@given(mangled_inputs("*.adf", "*.pat", "*.az", "*.ant", "*.msi"))
def test_a_mangled_vendors_pattern_is_in_range_or_clearly_refused(data):
    with clear_errors_only():
        assert all(-1e-9 <= loss <= 200 for loss in read_pattern("p", data).losses_db(360))


@given(
    mangled_inputs("site*", "split*", "letter*", "no-coordinates.txt")
    | reshaped((INPUTS / "site.geojson").read_bytes())
    | mangled("\r\n".join(application(1) + application(2, "MD", call_sign="WZZ2")).encode())
)
def test_mangled_site_lists_points_and_applications_are_usable_or_clearly_refused(data):
    with clear_errors_only():
        for study in read_file("a", data):
            use(study)


@given(st.sampled_from(["feet", "scaled", "utm"]), st.integers(0, 2**32))
def test_a_mangled_elevation_header_gives_a_possible_height_or_is_refused(
    tmp_path_factory, form, seed
):
    data, rng = bytearray((INPUTS / f"hill-{form}.tif").read_bytes()), random.Random(seed)
    for _ in range(3):
        data[rng.randrange(700)] = rng.randrange(256)
    path = tmp_path_factory.getbasetemp() / "mangled.tif"
    path.write_bytes(data)
    with clear_errors_only(), contextlib.suppress(TerrainError):
        assert abs(open_terrain([path]).profile_m(39.1, -97.9, 0)[0]) < 9000
