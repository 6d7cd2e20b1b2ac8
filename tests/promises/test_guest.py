# SPDX-License-Identifier: GPL-2.0-only
"""Released boards, scripts and images get the same answers from the driver."""

import re
import tempfile
import unittest
from pathlib import Path

from tests.host import schema
from tests.promises import transcript
from tools.vm import boards, guest, kernels
from tools.vm.host import TOP, Failure
from tools.vm.qemu import Machine, compile_dts

CASES = transcript.cases_of("guest")

_BENCH = """/ {{ promises {{ {name} {{
    &chip: chip {{
        compatible = "test,bu9xsim"; part = "{part}"; label = "{name}";
        gpio-controller; #gpio-cells = <2>;
        interrupt-controller; #interrupt-cells = <2>;
        {wired}
    }};
    spi {{
        compatible = "spi-gpio"; #address-cells = <1>; #size-cells = <0>;
        cs-gpios = <&chip {select} 0>; num-chipselects = <1>;
        sck-gpios = <&chip 1 0>; mosi-gpios = <&chip 2 0>;
        miso-gpios = <&chip 3 0>;
        &lcd: display@0 {{ reg = <0>; spi-max-frequency = <2000000>; {node} }};
    }};
    {beside}
}}; }}; {root} }};
"""
# What the simulated chip needs for each property of the display's node.
_WIRED = {
    "enable-gpios": "inhb-wired;",
    "clocks": "#clock-cells = <0>; clock-frequency = <300000>;",
    "vdd-supply": '&vdd: vdd { regulator-name = "vdd";'
                  "regulator-min-microvolt = <3300000>;"
                  "regulator-max-microvolt = <3300000>; };",
}


def bench(case):
    node = re.sub(r'/include/ "(.*)"',
                  lambda found: (case.folder / found[1]).read_text(),
                  case.node)
    text = _BENCH.format(
        name=case.name, node=node, beside=case.beside, root=case.root,
        part=re.search(r'compatible = "\w+,(\w+)"', node)[1],
        select=5 if "rohm,sce-gpios" in node else 0,
        wired="".join(_WIRED[name] for name in _WIRED if name in node))
    label = case.name.replace("-", "_")
    return re.sub(r"&(chip|lcd|vdd)(:?)", lambda found: (
        f"{'' if found[2] else '&'}{label}_{found[1]}{found[2]}"), text)


def benches(cases):
    return "".join(map(bench, cases))


class Guest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        kernel, lines = kernels.get("stock-6.1"), []
        script = ". /promises/guest.sh\n" + "".join(
            f"begin {case.folder.name} {case.name}\n{case.script()}end\n"
            for case in CASES)
        with tempfile.TemporaryDirectory() as scratch:
            try:
                Machine(kernel, script, benches(CASES),
                        [*guest.modules(kernel, Path(scratch)),
                         *boards.drivers(kernel, "clk-pwm")],
                        {"promises": transcript.HERE,
                         "usr/local/bin/seglcd": TOP / "tools/seglcd"},
                        "python", virtual_time=True).run(lines.append, 1200)
            except Failure as error:
                raise Failure("\n".join([*lines[-100:], str(error)])) from None
        cls.output = "\n".join(lines)

    def answers(self, case):
        return self.output


class Binding(unittest.TestCase):
    def test_accepts_the_released_boards(self):
        # dt-schema takes no label that is not ASCII.
        cases = [case for case in CASES if bench(case).isascii()]
        with tempfile.TemporaryDirectory() as scratch:
            dtb = Path(scratch, "boards.dtb")
            compile_dts("/dts-v1/;" + benches(cases), dtb)
            self.assertEqual(len(schema.chips(dtb)), len(cases))
            self.assertEqual(schema.problems(dtb), [])


transcript.add_tests(Guest, CASES)
