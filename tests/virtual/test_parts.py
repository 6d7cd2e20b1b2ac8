# SPDX-License-Identifier: GPL-2.0-only
"""Every part at every duty, and every kind of digit, icon and output."""

from tests.guest.boards import field, icons, keymap, outputs
from tests.guest.chips import CHIPS
from tests.virtual.tool import Project

CD = "cd /sys/class/seglcd/seglcd0\n"
# Prints the type, code and value of the EV_KEY that follows an MSC_SCAN.
READ_KEY = "dd bs=72 count=1 <&3 2>&- | od -An -j40 -N6 -tu2 | xargs\n"
LAMP = """/ { lamps { compatible = "gpio-leds";
    lamp { gpios = <&bu9xlcd 1 0>; default-state = "on"; }; }; };"""


class Parts(Project):
    def check(self, part, duty):
        chip = CHIPS[part]
        # No part has a key line or its first output on these pins.
        free = [(pin, com) for pin in range(13, 23)
                for com in range(duty, 0, -1)]
        node, beside = f"rohm,duty = <{duty}>;", ""
        script = CD + "echo 4. > digits/message\n"
        script += "echo 1 > /sys/class/leds/bell/brightness\n"
        wanted = "digits 4.\nbell 1\n"
        if chip.outputs:
            node += outputs(2, part)
            beside = LAMP
            wanted += "lamp 1\nP1 low\nP2 high\n"
        script += "panel --text\n"
        if chip.rows:
            node += keymap((len(chip.rows) - 1, len(chip.columns) - 1, 28))
            script += f"exec 3< /dev/input/event0; press KEY_ENTER; {READ_KEY}"
            wanted += "1 28 1\n"
        node += field("digits",
                      [{"segments": free[:7], "rohm,dot": free[7:8]}])
        node += icons((*free[8], 'label = "bell";'))

        self.write("panel.dtsi", f"&bu9xlcd {{ {node} }}; {beside}")
        output, _ = self.sim("--part", part, "panel.dtsi", script=script)
        self.assertEqual(output.decode(), wanted)

    def test_every_part_and_duty(self):
        for part, chip in CHIPS.items():
            for duty in chip.duties:
                with self.subTest(part=part, duty=duty):
                    self.check(part, duty)


class Glass(Project):
    def test_every_kind_of_digit_and_output(self):
        free = ((pin, com) for pin in range(7, 56) for com in range(1, 5))

        def take(count):
            return [next(free) for _ in range(count)]

        none, [half], colon = (0, 0), take(1), take(2)
        meter = field("digits-meter", [
            {"segments": [none, half, half, none, none, none, none]},
            {"segments": take(7), "rohm,colon": colon, "rohm,dot": colon[1:]},
            {"segments": take(7)}]).replace("{", "{ rohm,minus = <55 1>;", 1)
        words = field("digits-words", [{"segments": take(size)}
                                       for size in (14, 16, 14, 16)])
        self.write("glass/nodes.dtsi", meter + words + icons(
            (54, 1, 'function = "alarm"; function-enumerator = <2>;'),
            (54, 2, 'label = "absent"; status = "disabled";'), (54, 3, "")))
        self.write("glass/glass.dtso", """/dts-v1/; /plugin/;
            &bu9xlcd { compatible = "rohm,bu97520"; /include/ "nodes.dtsi" };
            &{/} { mystery { compatible = "example,mystery"; }; };""")
        self.write("lights.h", "#define PERIOD 1280000\n")
        self.write("lights.dtsi", f"""#include "lights.h"
            #include <dt-bindings/gpio/gpio.h>
            #include <dt-bindings/pwm/pwm.h>
            &bu9xlcd {{ {outputs(3)} clocks = <&crystal>; }};
            / {{
                crystal: crystal {{ compatible = "fixed-clock";
                    #clock-cells = <0>; clock-frequency = <600000>; }};
                light {{ compatible = "pwm-backlight";
                    pwms = <&bu9xlcd 0 PERIOD PWM_POLARITY_INVERTED>;
                    brightness-levels = <0 1 4>;
                    default-brightness-level = <1>; }};
                lamps {{ compatible = "gpio-leds";
                    led {{ label = "lamp"; default-state = "on";
                        gpios = <&bu9xlcd 1 GPIO_ACTIVE_LOW>; }}; }};
            }};""")

        output, errors = self.sim(
            "glass/glass.dtso", "lights.dtsi", script=CD + """
            echo -12:3 > digits-meter/message
            echo 'K0 Z' > digits-words/message
            echo 1 > /sys/class/leds/:alarm-2/brightness
            echo 60 2 1 > segment
            panel --text
            echo 07.5 > digits-meter/message
            echo 'O*°m' > digits-words/message
            panel --text | head -n 2
            echo 0 > enable
            panel --text | head -n 3""")
        self.assertEqual(output.decode().splitlines(), [
            "digits-meter -12:3", "digits-words K0 Z", "alarm-2 1",
            "led@36,3 0", "backlight 25%", "lamp 1", "P1 75%", "P2 low",
            "P3 low", "S60 COM2",
            "digits-meter 7.5", "digits-words O*°m",
            "digits-meter", "digits-words", "alarm-2 0"])
        self.assertEqual([line for line in errors.splitlines()
                          if line.startswith("seglcd-sim")], [
            "seglcd-sim: no driver of the guest's has taken /mystery"])

    def test_faults_and_keys(self):
        self.write("panel.dtsi", "&bu9xlcd { %s %s };" % (
            keymap((5, 0, 103), (5, 1, 108)),
            field("digits", [{"segments": [(1 + n // 4, 1 + n % 4)
                                           for n in range(7)]}])))
        output, errors = self.sim("panel.dtsi", script=CD + f"""
            status() {{ until grep -x $1 status; do sleep 0.1; done; }}
            exec 3< /dev/input/event0
            echo 1 > digits/message
            fault bus
            echo 2 > digits/message || true
            cat digits/message; panel --text; status bus-error
            fault none
            status ok; panel --text

            echo 0 > refresh_ms; sleep 1
            fault dip; panel --text
            echo 100 > refresh_ms; sleep 1; panel --text

            press KEY_UP 900 & sleep 0.3; press down; wait
            for event in 1 2 3 4; do {READ_KEY} done

            fault keys; status keys-stuck
            fault none; status ok
            for bad in 'press KEY_LEFT' 'press up 1s' press 'fault x' \\
                    'panel -x'; do
                $bad || echo $?
            done""")
        self.assertEqual(output.decode().splitlines(), [
            "2", "digits 1", "bus-error", "ok", "digits 2",
            "digits", "digits 2",
            "1 103 1", "1 108 1", "1 108 0", "1 103 0",
            "keys-stuck", "ok", *"22222"])
        self.assertIn("the keymap has no KEY_LEFT", errors)
        self.assertIn("The keys are: KEY_UP KEY_DOWN", errors)
