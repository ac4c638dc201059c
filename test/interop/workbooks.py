"""`write PATH EPOCH ISO` makes a workbook with openpyxl. `read PATH` prints the cells that openpyxl finds, as JSON."""

import json
import sys
from datetime import date, datetime, time, timedelta

from openpyxl import Workbook, load_workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import CALENDAR_MAC_1904


def write(path, epoch, iso):
    book = Workbook(iso_dates=iso == "true")
    if epoch == "1904":
        book.epoch = CALENDAR_MAC_1904
    book.active.title = "Lists"
    book.active.sheet_state = "hidden"
    sheet = book.create_sheet("Orders")
    book.active = sheet
    sheet["B1"] = "Orders of the year"
    sheet.merge_cells("B1:E1")
    bold = CellRichText(" a ", TextBlock(InlineFont(b=True), "b😀"))
    rows = [
        ["code", "zip", "price", "paid", "day", "at", "clock", "took"],
        ["007", 501, 0.1, True, date(2024, 2, 29), datetime(2024, 7, 1, 8, 30, 1, 7000), time(13, 5), timedelta(hours=36)],
        [bold, 90210, 2, False, date(1904, 1, 2), datetime(1999, 12, 31, 23, 59, 59), None, None],
    ]
    for row, values in enumerate(rows, 3):
        for column, value in enumerate(values, 2):
            sheet.cell(row, column, value)
        sheet.cell(row, 3).number_format = "00000"
    bad = book.create_sheet("Bad")
    for value in ["n", 1, "=A2+1", "#N/A", "12x"]:
        bad.append([value])
    book.save(path)


def read(path):
    sheet = load_workbook(path).active
    cells = [[[cell.data_type, cell.value] for cell in row] for row in sheet.iter_rows()]
    print(json.dumps({"title": sheet.title, "cells": cells}, default=str))


{"write": write, "read": read}[sys.argv[1]](*sys.argv[2:])
