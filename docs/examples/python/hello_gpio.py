"""A Raspberry Pi program for a 16x2 on GPIO pins, which polls the busy flag.

CHARLCD_PINS=RS=25,RW=27,E=24,D4=23,D5=17,D6=18,D7=22
"""

import time

from RPi import GPIO

RS, RW, E, DATA = 25, 27, 24, (23, 17, 18, 22)
CLEAR, INCREMENT, DISPLAY_ON, FOUR_BIT_TWO_LINES = 0x01, 0x06, 0x0C, 0x28


def pulse() -> int:
    """Returns D7 as it was while E was high."""
    GPIO.output(E, GPIO.HIGH)
    level = GPIO.input(DATA[-1])
    GPIO.output(E, GPIO.LOW)
    return level


def put_nibble(nibble: int) -> None:
    GPIO.output(DATA, [nibble >> bit & 1 for bit in range(4)])
    pulse()


def wait_ready() -> None:
    """On real hardware, this needs a 3.3 V module or a level shifter."""
    GPIO.setup(DATA, GPIO.IN)
    GPIO.output((RS, RW), (GPIO.LOW, GPIO.HIGH))
    busy = 1
    while busy:
        busy = pulse()
        pulse()
    GPIO.output(RW, GPIO.LOW)
    GPIO.setup(DATA, GPIO.OUT)


def put(value: int, rs: int = GPIO.LOW) -> None:
    wait_ready()
    GPIO.output(RS, rs)
    put_nibble(value >> 4)
    put_nibble(value)


GPIO.setmode(GPIO.BCM)
GPIO.setup((RS, RW, E, *DATA), GPIO.OUT, initial=GPIO.LOW)
time.sleep(0.05)
for start in (3, 3, 3, 2):
    put_nibble(start)
    time.sleep(0.005)
for instruction in (FOUR_BIT_TWO_LINES, DISPLAY_ON, INCREMENT, CLEAR):
    put(instruction)
for code in b"Hello from GPIO":
    put(code, GPIO.HIGH)
GPIO.cleanup()
