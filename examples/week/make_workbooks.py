"""Writes monday.xlsx and tuesday.xlsx, the made-up bakery of docs/week.md. It needs openpyxl."""

import datetime
from pathlib import Path
from typing import Any

import openpyxl

MONDAY = datetime.date(2027, 1, 11)
# Product, family, kilograms, and the day of the week on which it is due, from Monday as 0.
ORDERS = [
    ("Oat rounds", "Plain", 4800, 0),
    ("Butter thins", "Plain", 3000, 0),
    ("Choc chip", "Chocolate", 4200, 0),
    ("Almond snaps", "Nut", 2400, 1),
    ("Rye crackers", "Plain", 5400, 1),
    ("Double choc", "Chocolate", 3600, 1),
    ("Hazelnut bars", "Nut", 3000, 1),
    ("Shortbread", "Plain", 4800, 1),
    ("Cocoa wafers", "Chocolate", 4200, 2),
    ("Pecan bites", "Nut", 3600, 2),
    ("Water biscuits", "Plain", 6000, 2),
    ("Brownie thins", "Chocolate", 3000, 2),
    ("Ginger nuts", "Plain", 4200, 3),
    ("Walnut rounds", "Nut", 2400, 3),
]
OVENS = [
    ["Oven", "Rate (kg/h)", "Family", "Shifts"],
    ["Oven 1", 600, "Plain", "Mon-Fri 06:00-22:00"],
    ["Oven 2", 400, "Chocolate", "Mon-Fri 06:00-22:00"],
    ["Oven 3", 300, "Nut", "Mon-Fri 06:00-14:00"],
]
CHANGEOVERS = [
    ["From/To (min)", "Plain", "Chocolate", "Nut"],
    ["Plain", 0, 15, 15],
    ["Chocolate", 45, 0, 30],
    ["Nut", 120, 120, 0],
]
BREAKS = [
    ["Oven", "From", "To"],
    ["Oven 1", datetime.datetime(2027, 1, 13, 6), datetime.datetime(2027, 1, 13, 10)],
]


def save(name: str, orders: list[tuple[str, str, int, int, int]]) -> None:
    rows = [[*order[:3], MONDAY + datetime.timedelta(order[3]), order[4]] for order in orders]
    header = ["Name", "Family", "Qty (kg)", "Due", "Weight"]
    book = openpyxl.Workbook()
    book.remove(book.active)
    sheets: dict[str, Any] = {
        "Orders": [header, *rows],
        "Machines": OVENS,
        "Changeovers": CHANGEOVERS,
        "Breaks": BREAKS,
    }
    for title, table in sheets.items():
        sheet = book.create_sheet(title)
        for row in table:
            sheet.append(row)
        for letter in "ABCDE":
            sheet.column_dimensions[letter].width = 20
    book.save(Path(__file__).with_name(name))


monday = [(*order, 1) for order in ORDERS]
save("monday.xlsx", monday)
tuesday = [order for order in monday if order[0] not in ("Ginger nuts", "Walnut rounds")]
save("tuesday.xlsx", [*tuesday, ("Walnut rounds", "Nut", 3600, 3, 1), ("Rush order", "Plain", 3600, 1, 10)])
