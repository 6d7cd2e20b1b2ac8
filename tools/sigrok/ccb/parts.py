# SPDX-License-Identifier: GPL-2.0-only
"""What differs between the parts."""

from typing import NamedTuple

READ_CODE = 0x43


class Duty(NamedTuple):
    dt: int
    common_pin: int  # a segment pin that is a common, and has no bits
    frames: tuple[str, ...]  # as in the driver's debugfs file "layout"


class Keys(NamedTuple):
    rows: int
    columns: int
    clocks: int


class Chip(NamedTuple):
    code: int
    bits: int
    pins: int
    channels: int
    keys: Keys | None
    commons_reversed: bool
    w_lsb_first: bool
    widths: dict[str, int]  # of each field; W1 stands for every W
    duties: dict[int, Duty]  # by the number of commons


# BEGIN decoder-parts: "make generate" writes this from logic/parts.c
PARTS = {
    "bu91510": Chip(
        code=0x41, bits=72, keys=None,
        pins=54, channels=6, commons_reversed=False, w_lsb_first=True,
        widths={
            'P': 3, 'DR': 1, 'DT': 1, 'FC': 3, 'OC': 1, 'SC': 1, 'BU': 1,
            'PG': 6, 'PF': 4, 'W1': 6,
        },
        duties={
            3: Duty(dt=1, common_pin=0, frames=(
                "D1-57 0*2 P DR DT FC OC SC BU 00",
                "D58-114 0*3 PG1-6 PF 01",
                "D115-162 0*4 W1 W2 W3 10",
                "0*52 W4 W5 W6 11",
            )),
            4: Duty(dt=0, common_pin=0, frames=(
                "D1-56 0*3 P DR DT FC OC SC BU 00",
                "D57-112 0*4 PG1-6 PF 01",
                "D113-164 W1 W2 W3 10",
                "D165-216 W4 W5 W6 11",
            )),
        }),
    "bu91530": Chip(
        code=0x45, bits=152, keys=Keys(6, 5, 32),
        pins=90, channels=9, commons_reversed=False, w_lsb_first=False,
        widths={
            'KM': 3, 'P': 4, 'FL': 1, 'DR': 1, 'DT': 2, 'FC': 4, 'OC': 1,
            'SC': 1, 'BU': 3, 'PG': 9, 'PF': 4, 'CT': 4, 'W1': 8,
        },
        duties={
            1: Duty(dt=0, common_pin=0, frames=(
                "D1-120 0*10 KM P FL DR DT FC OC SC BU 00",
                "D121-240 0*13 PG1-9 PF CT 01",
                "D241-360 0*6 W1 W2 W3 10",
                "D361-445 0*17 W4 W5 W6 W7 W8 W9 11",
            )),
            3: Duty(dt=1, common_pin=0, frames=(
                "D1-120 0*10 KM P FL DR DT FC OC SC BU 00",
                "D121-240 0*13 PG1-9 PF CT 01",
                "D241-360 0*6 W1 W2 W3 10",
                "D361-445 0*17 W4 W5 W6 W7 W8 W9 11",
            )),
            4: Duty(dt=2, common_pin=0, frames=(
                "D1-120 0*10 KM P FL DR DT FC OC SC BU 00",
                "D121-240 0*13 PG1-9 PF CT 01",
                "D241-360 0*6 W1 W2 W3 10",
                "D361-445 0*17 W4 W5 W6 W7 W8 W9 11",
            )),
            5: Duty(dt=3, common_pin=78, frames=(
                "D1-120 0*10 KM P FL DR DT FC OC SC BU 00",
                "D121-240 0*13 PG1-9 PF CT 01",
                "D241-360 0*6 W1 W2 W3 10",
                "D361-445 0*17 W4 W5 W6 W7 W8 W9 11",
            )),
        }),
    "bu97510": Chip(
        code=0x41, bits=72, keys=None,
        pins=54, channels=6, commons_reversed=False, w_lsb_first=True,
        widths={
            'P': 3, 'DR': 1, 'DT': 1, 'FC': 3, 'OC': 1, 'SC': 1, 'BU': 1,
            'PG': 6, 'PF': 4, 'W1': 6,
        },
        duties={
            3: Duty(dt=1, common_pin=0, frames=(
                "D1-57 0*2 P DR DT FC OC SC BU 00",
                "D58-114 0*3 PG1-6 PF 01",
                "D115-162 0*4 W1 W2 W3 10",
                "0*52 W4 W5 W6 11",
            )),
            4: Duty(dt=0, common_pin=0, frames=(
                "D1-56 0*3 P DR DT FC OC SC BU 00",
                "D57-112 0*4 PG1-6 PF 01",
                "D113-164 W1 W2 W3 10",
                "D165-216 W4 W5 W6 11",
            )),
        }),
    "bu97520": Chip(
        code=0x42, bits=96, keys=Keys(6, 5, 32),
        pins=69, channels=6, commons_reversed=False, w_lsb_first=False,
        widths={
            'KM': 3, 'P': 3, 'FL': 1, 'DR': 1, 'DT': 1, 'FC': 3, 'OC': 1,
            'SC': 1, 'BU': 3, 'PG': 6, 'PF': 4, 'W1': 8,
        },
        duties={
            3: Duty(dt=1, common_pin=0, frames=(
                "D1-72 0*5 KM P FL DR DT FC OC SC BU 00",
                "D73-156 PG1-6 PF 01",
                "D157-207 0*19 W1 W2 W3 10",
                "0*70 W4 W5 W6 11",
            )),
            4: Duty(dt=0, common_pin=0, frames=(
                "D1-72 0*5 KM P FL DR DT FC OC SC BU 00",
                "D73-156 PG1-6 PF 01",
                "D157-216 0*10 W1 W2 W3 10",
                "D217-276 0*10 W4 W5 W6 11",
            )),
        }),
    "bu97600fuv": Chip(
        code=0x46, bits=72, keys=Keys(5, 4, 24),
        pins=37, channels=6, commons_reversed=False, w_lsb_first=False,
        widths={
            'KM': 3, 'P': 5, 'FL': 1, 'DR': 1, 'DT': 2, 'FC': 7, 'OC': 1,
            'SC': 1, 'BU': 3, 'EP': 16, 'PG': 6, 'PF': 4, 'CT': 4, 'W1': 9,
        },
        duties={
            1: Duty(dt=0, common_pin=0, frames=(
                "D1-37 0*9 KM P FL DR DT FC OC SC BU 00",
                "D38-74 0*3 PG1-6 EP1-16 PF CT 01",
                "D75-111 0*6 W1 W2 W3 10",
                "D112-148 0*6 W4 W5 W6 11",
            )),
            2: Duty(dt=1, common_pin=0, frames=(
                "D1-37 0*9 KM P FL DR DT FC OC SC BU 00",
                "D38-74 0*3 PG1-6 EP1-16 PF CT 01",
                "D75-111 0*6 W1 W2 W3 10",
                "D112-148 0*6 W4 W5 W6 11",
            )),
            3: Duty(dt=2, common_pin=0, frames=(
                "D1-37 0*9 KM P FL DR DT FC OC SC BU 00",
                "D38-74 0*3 PG1-6 EP1-16 PF CT 01",
                "D75-111 0*6 W1 W2 W3 10",
                "D112-148 0*6 W4 W5 W6 11",
            )),
            4: Duty(dt=3, common_pin=0, frames=(
                "D1-37 0*9 KM P FL DR DT FC OC SC BU 00",
                "D38-74 0*3 PG1-6 EP1-16 PF CT 01",
                "D75-111 0*6 W1 W2 W3 10",
                "D112-148 0*6 W4 W5 W6 11",
            )),
        }),
    "bu97600fv": Chip(
        code=0x46, bits=72, keys=Keys(5, 4, 24),
        pins=37, channels=6, commons_reversed=False, w_lsb_first=False,
        widths={
            'KM': 3, 'P': 5, 'FL': 1, 'DR': 1, 'DT': 2, 'FC': 7, 'OC': 1,
            'SC': 1, 'BU': 3, 'EP': 16, 'PG': 6, 'PF': 4, 'CT': 4, 'W1': 9,
        },
        duties={
            1: Duty(dt=0, common_pin=0, frames=(
                "D1-37 0*9 KM P FL DR DT FC OC SC BU 00",
                "D38-74 0*3 PG1-6 EP1-16 PF CT 01",
                "D75-111 0*6 W1 W2 W3 10",
                "D112-148 0*6 W4 W5 W6 11",
            )),
            2: Duty(dt=1, common_pin=0, frames=(
                "D1-37 0*9 KM P FL DR DT FC OC SC BU 00",
                "D38-74 0*3 PG1-6 EP1-16 PF CT 01",
                "D75-111 0*6 W1 W2 W3 10",
                "D112-148 0*6 W4 W5 W6 11",
            )),
            3: Duty(dt=2, common_pin=0, frames=(
                "D1-37 0*9 KM P FL DR DT FC OC SC BU 00",
                "D38-74 0*3 PG1-6 EP1-16 PF CT 01",
                "D75-111 0*6 W1 W2 W3 10",
                "D112-148 0*6 W4 W5 W6 11",
            )),
            4: Duty(dt=3, common_pin=0, frames=(
                "D1-37 0*9 KM P FL DR DT FC OC SC BU 00",
                "D38-74 0*3 PG1-6 EP1-16 PF CT 01",
                "D75-111 0*6 W1 W2 W3 10",
                "D112-148 0*6 W4 W5 W6 11",
            )),
        }),
    "lc75823": Chip(
        code=0x41, bits=160, keys=None,
        pins=52, channels=0, commons_reversed=True, w_lsb_first=False,
        widths={
            'DR': 1, 'SC': 1, 'BU': 1,
        },
        duties={
            3: Duty(dt=0, common_pin=0, frames=(
                "D1-156 DR SC BU 0*1",
            )),
        }),
    "lc75824": Chip(
        code=0x41, bits=64, keys=None,
        pins=51, channels=0, commons_reversed=False, w_lsb_first=False,
        widths={
            'P': 4, 'DR': 1, 'SC': 1, 'BU': 1, 'CU': 1,
        },
        duties={
            4: Duty(dt=0, common_pin=0, frames=(
                "D1-52 0*2 CU P DR SC BU 00",
                "D53-104 0*10 01",
                "D105-156 0*10 10",
                "D157-204 0*14 11",
            )),
        }),
    "lc75853": Chip(
        code=0x42, bits=56, keys=Keys(6, 5, 32),
        pins=42, channels=0, commons_reversed=False, w_lsb_first=False,
        widths={
            'P': 2, 'DR': 1, 'SC': 1, 'K': 2, 'S': 2,
        },
        duties={
            3: Duty(dt=0, common_pin=0, frames=(
                "D1-42 0*4 S K P SC DR 00",
                "D43-84 0*12 01",
                "D85-126 0*12 10",
            )),
        }),
    "lc75854": Chip(
        code=0x42, bits=56, keys=Keys(6, 5, 32),
        pins=41, channels=0, commons_reversed=False, w_lsb_first=False,
        widths={
            'P': 2, 'DR': 1, 'SC': 1, 'K': 2, 'S': 2,
        },
        duties={
            4: Duty(dt=0, common_pin=0, frames=(
                "D1-44 0*2 S K P SC DR 00",
                "D45-84 0*14 01",
                "D85-124 0*14 10",
                "D125-164 0*14 11",
            )),
        }),
}
# END decoder-parts
