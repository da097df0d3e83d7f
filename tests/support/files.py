"""Made-up tables and patterns, and a way to read a file from memory."""

import io

import openpyxl

from midband.base.jobs import finish
from midband.licenses.combining import read_uls
from midband.readers.archives import Member
from midband.readers.files import open_files
from midband.readers.tables.table import Table, station_sheets

HEADER = "id,lat,lon,frequencies_mhz,emissions,erp_w,haat_m\n"
CLEAN = HEADER + "Peña,39.1,-98.25,855.0125 856.0125,16K0F3E 8K10F1E,1000,304.8\n"


def workbook(*sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


MSI = (
    "NAME Made-up\nGAIN 9 dBd\nHORIZONTAL 4\n0 0\n90 6.0206\n180 20\n270 6.0206\nVERTICAL 2\n0 0\n"
    "180 40\n"
)


def read_file(name, data):
    opened = open_files([Member(name, len(data), lambda: io.BytesIO(data))])
    studies = [study for _, study in opened.studies]
    studies += [
        Table(name, sheet).read().study
        for _, sheets in opened.tables
        for sheet in station_sheets(sheets)
    ]
    return studies + ([finish(read_uls(opened.deliveries)).study] if opened.deliveries else [])
