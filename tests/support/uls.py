"""Made-up ULS records, laid out by the FCC's field positions, which count from 1."""

import io
import zipfile
from collections import Counter

WIDTHS = {"AD": 31, "HD": 59, "EN": 30, "LO": 51, "AN": 38, "FR": 30, "EM": 16}
WIDTHS |= {"MK": 23, "MF": 10, "MP": 15, "MC": 16}
WIDTHS_2015 = WIDTHS | {"HD": 50, "EN": 27, "AN": 36, "FR": 29}


def record(kind, usi, call_sign, fields, widths=WIDTHS):
    fields = {1: kind, 2: usi, 5: call_sign} | fields
    return "|".join(str(fields.get(position, "")) for position in range(1, widths[kind] + 1))


def dms(degrees, first, letters):
    minutes, seconds = divmod(round(abs(degrees) * 3600, 1), 60)
    return {
        first: int(minutes // 60),
        first + 1: int(minutes % 60),
        first + 2: round(seconds, 1),
        first + 3: letters[degrees < 0],
    }


def license(
    usi=1, lat=39.1, lon=-98.0, mhz=855.0125, emissions=("16K0F3E",), widths=WIDTHS, **changes
):
    """One station's rows. Keywords HD, EN, LO, AN, FR and EM override fields by position."""
    frequency = f"{mhz:.8f}"
    contact = {13: "5555550100", 15: "private@example.invalid", 16: "1 PRIVATE ROAD"}
    fields = [
        ("HD", {6: "A", 7: "YE", 31: "PRIVATE SIGNER"}),
        ("EN", {6: "CL", 8: "PRIVATE CONTACT"} | contact),
        ("EN", {6: "L", 8: f"MADE-UP COUNTY {usi}", 24: "G"} | contact),
        (
            "LO",
            {7: "F", 9: 2, 12: "HILL ROAD", 15: "KS", 19: 500.0}
            | dms(lat, 20, "NS")
            | dms(lon, 24, "EW"),
        ),
        ("AN", {7: 3, 8: 2, 11: 110.0, 19: 77, 20: 120.0}),
        ("FR", {7: 2, 8: 3, 9: "FB2", 11: frequency, 16: 75, 17: 150.0, 27: 4}),
        *(("EM", {6: 2, 7: 3, 8: frequency, 10: emission, 13: 4}) for emission in emissions),
    ]
    return [
        record(kind, usi, f"WZZ{usi:04}", stated | changes.get(kind, {}), widths)
        for kind, stated in fields
    ]


def application(usi=1, purpose="NE", status="2", call_sign="", original="", **station_fields):
    """One application's rows: an AD record, and a license's without its call sign."""
    filed = {3: f"{usi:010}", 5: purpose, 6: status, 11: "11/02/2026", 16: original}
    rows = [row.replace(f"WZZ{usi:04}", call_sign) for row in license(usi, **station_fields)]
    return [record("AD", usi, "", filed), *rows]


def area_license(usi=9001, market="BEA122", mhz=(855.0, 855.025), counties=(), status="A"):
    """An area license's rows, by default for Wichita's market. `counties` make it a partition."""
    partition = "1" if counties else ""
    fields = [
        ("HD", {6: status, 7: "YC"}),
        ("EN", {6: "L", 8: "MADE-UP CARRIER", 23: f"{usi:010}"}),
        ("MK", {6: market, 7: "O", 8: partition or 0}),
        *(
            ("MF", {6: partition, 7: f"{mhz[0] - side:.8f}", 8: f"{mhz[1] - side:.8f}"})
            for side in (0, 45)
        ),
        *(("MP", {7: f"{fips}: MADE-UP, KS", 9: "I", 10: partition}) for fips in counties),
    ]
    return [record(kind, usi, f"WZZ{usi:04}", stated) for kind, stated in fields]


def archive(records, date="Sun Sep 27 09:00:00 EDT 2026", encoding="latin-1", stated=()):
    """`stated` are the records that its `counts` file tells of, if it is to give row counts."""
    out, counts = io.BytesIO(), Counter(line[:2] for line in stated for _ in line.split("\n"))
    listed = "".join(f"{count:8} /made/up/{kind}.dat\r\n" for kind, count in counts.items())
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as zipped:
        zipped.writestr("counts", f"File Creation Date: {date}\r\n{listed}")
        for kind in WIDTHS:
            if lines := [line + "\r\n" for line in records if line.startswith(kind)]:
                zipped.writestr(f"{kind}.dat", "".join(lines).encode(encoding))
    return out.getvalue()
