// charlcd.js as a simulator uses it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Display, Pins, run } from "../../../target/charlcd.js";
import { inProject } from "./jvm.js";

const WARM = ["--start", "warm-8bit"];

function strobe(lcd, now, levels) {
  lcd.pins(now, levels);
  const answer = lcd.pins(now + 500, levels | Pins.E);
  lcd.pins(now + 1000, levels);
  return answer;
}

test("takes pins, answers the busy flag, and finds a write that comes too soon", () => {
  const lcd = new Display(["--model", "8x1", ...WARM]);
  strobe(lcd, 0, Pins.RS | 0x41);
  assert.equal(strobe(lcd, 2000, Pins.RW) & (Pins.DRIVEN | 0x80), Pins.DRIVEN | 0x80);
  strobe(lcd, 4000, Pins.RS | 0x42);
  strobe(lcd, 100_000, Pins.RS | 0x43);
  assert.deepEqual(lcd.screen().rows, ["AC      "]);
  assert.deepEqual([lcd.check().cause.rule, lcd.check().meant], ["busy-write", ["ABC     "]]);
});

test("takes I2C, at its own address only", () => {
  const lcd = new Display([
    "--bus",
    "pcf8574",
    "--bus-option",
    "address=0x3F",
    "--start",
    "warm-4bit",
  ]);
  assert.deepEqual([lcd.answers(0x3f), lcd.answers(0x27), lcd.read(0, 0x27)], [true, false, -1]);
  let now = 0;
  const send = (...bytes) => bytes.map((byte) => lcd.write((now += 90_000), 0x3f, byte));
  assert.deepEqual(send(0x49, 0x4d, 0x49), [true, true, true]);
  assert.equal(lcd.awaitsNibble, true);
  send(0x8d, 0x89);
  lcd.stop(now);
  assert.deepEqual([lcd.screen().rows[0].trim(), lcd.awaitsNibble], ["H", false]);
  // The backlight's transistor holds its pin low.
  assert.equal(lcd.read(now + 1, 0x3f), 0x81);
});

test("draws pixels in the order of ImageData, and fades them at the pace of the glass", () => {
  const lcd = new Display(WARM);
  const { rgba, draw, fade } = lcd.picture(320, 160, { theme: "#ff0000,#0000ff" });
  assert.deepEqual([draw(), draw()], [true, false]);
  const blank = rgba.slice();
  strobe(lcd, 0, Pins.RS | 0xff);
  const dotAt = (now) => {
    lcd.runUntil(now);
    assert.equal(fade(), true);
    const first = rgba.findIndex((byte, i) => byte !== blank[i]) & ~3;
    return rgba.slice(first, first + 4);
  };
  const [[early], [late, green, blue, alpha]] = [dotAt(10e6), dotAt(10e9)];
  assert.ok(0 < early && early < late / 4, `red is ${early}, and then ${late}`);
  assert.deepEqual([green, late + blue, alpha], [0, 255, 255]);
});

test("gives the glyphs of the ROM", () => {
  const rows = [0x00, 0x04, 0x02, 0x1f, 0x02, 0x04, 0x00, 0x00];
  assert.deepEqual(new Display().glyph(0x7e), { code: 0x7e, text: "→", rows });
  assert.equal(new Display().glyph(0xe9).text, undefined);
});

test("refuses what is wrong with an Error that says why, and goes on", () => {
  assert.throws(() => new Display(["--model", "9y9"]), { message: /^unknown model '9y9'/ });
  const lcd = new Display(WARM, { checked: false });
  lcd.runUntil(10);
  assert.throws(() => lcd.pins(5, 0), /backwards, from 10 ns to 5 ns; .* call restartClock/);
  lcd.restartClock(0);
  lcd.pins(5, 0);
  assert.equal(lcd.screen().timeNs, 5);
  assert.throws(() => lcd.pins(undefined, 0), {
    message: "undefined is not a time in nanoseconds",
  });
  assert.throws(() => lcd.check(), { message: /^checks are off/ });
  strobe(lcd, 10, Pins.RS | 0x41);
  assert.equal(lcd.screen().rows[0].trim(), "A");
});

test("a command tells its progress, and forgets its files", () => {
  const vcd = readFileSync(inProject("docs/examples/traces/fault-crossed-lines.vcd"));
  const told = [];
  const result = run(["check", "in/a.vcd"], { "in/a.vcd": vcd }, (fraction) => told.push(fraction));
  assert.deepEqual([result.status, result.files, told.at(-1)], [1, {}, 1]);
  assert.equal(run(["check", "in/a.vcd"]).stderr, "charlcd: in/a.vcd: no such file or folder\n");
});

test("each bad argument gets an Error that names it, and changes nothing", () => {
  const lcd = new Display(["--bus", "pcf8574"]);
  const before = lcd.screen();
  const never = [undefined, null, NaN, "1", 1n, true, [], Symbol("s")];
  const refused = (wanted, call, ...values) => {
    for (const value of values) {
      const says = ({ message }) => message.includes(" is not ") && message.includes(wanted);
      assert.throws(() => call(value), says, `${call} with ${String(value)}`);
    }
  };
  refused("0 to 255", (code) => lcd.glyph(code), 256, -1, ...never);
  refused("a byte", (value) => lcd.write(9, 0x27, value), Infinity, ...never);
  refused("7-bit", (address) => lcd.answers(address), ...never);
  refused("7-bit", (address) => lcd.write(9, address, 0), ...never);
  refused("7-bit", (address) => lcd.read(9, address), ...never);
  for (const method of ["pins", "wires", "initialWires"]) {
    refused("a word of levels", (levels) => lcd[method](9, levels), -Infinity, ...never);
  }
  for (const method of ["pins", "wires", "initialWires", "write", "read", "stop", "runUntil"]) {
    refused("a time", (now) => lcd[method](now, 0, 0), 1e30, Infinity, ...never);
  }
  refused("pixels", (width) => lcd.picture(width, 9), 0, 0.5, 2 ** 32 + 9, ...never);
  refused("pixels", (height) => lcd.picture(9, height), 0, ...never);
  refused("options", (options) => lcd.picture(9, 9, options), null, "grey", new Map());
  refused("option vop", (vop) => lcd.picture(9, 9, { vop }), 4, null);
  refused("string", (flags) => new Display(flags), null, "--model 20x4", ["--model", 20]);
  refused("a flag", (flags) => new Display(flags), ["20x4"]);
  refused("checked", (options) => new Display([], options), null, false, { checked: "no" });
  refused("string", (args) => run(args), undefined, "list", ["list", null]);
  refused("each file", (files) => run(["list"], files), null, "a.vcd", new Map());
  refused('"a"', (a) => run(["list"], { a }), null, 1, [1], new ArrayBuffer(1));
  refused("a function", (progress) => run(["list"], {}, progress), null, 1);
  assert.deepEqual(lcd.screen(), before);
});

test("a number is cut to its size, as a register would cut it", () => {
  const lcd = new Display(["--bus", "pcf8574"], { checked: true, name: "front" });
  assert.deepEqual([lcd.write(9, 0x27, 0x1f0), lcd.read(9, 0x27)], [true, 0xf0]);
  assert.deepEqual(
    [lcd.answers(0xa7), lcd.write(9, 0xa7, 0), lcd.read(9, 0xa7)],
    [false, false, -1],
  );
  assert.equal(lcd.picture(200.5, 80.25).rgba.length, 4 * 200 * 80);
});

test("no address answers on a bus that is not I2C", () => {
  for (const bus of ["parallel", "serlcd", "74hc595"]) {
    const lcd = new Display(["--bus", bus]);
    assert.deepEqual([lcd.answers(0), lcd.answers(0x27)], [false, false], bus);
  }
});

test("a command that fails leaves nothing to the next", () => {
  const a = "init";
  const stop = () => assert.fail("stop");
  const failures = [
    [/"b"/, () => run(["list"], { a, b: null })],
    [/'a\/b' cannot be a file's name/, () => run(["list"], { a, "a/b": a })],
    [/not an array/, () => run(null, { a })],
    [/stop/, () => run(["render", "a", "-o", "a.txt"], { a }, stop)],
    [/while it is running/, () => run(["render", "a"], { a }, () => run(["list"]))],
  ];
  for (const [message, fail] of failures) {
    assert.throws(fail, message);
    const { stderr, files } = run(["render", "a"]);
    assert.deepEqual([stderr, files], ["charlcd: a: no such file or folder\n", {}]);
  }
});

test("a fault is injected by a flag, or in mid-run", () => {
  const lcd = new Display(["--start", "warm-8bit", "--untimed", "--fault", "stuck:D0=high"]);
  const write = (code) => [0, Pins.E, 0].forEach((e) => lcd.pins(0, Pins.RS | e | code));
  write(0x42);
  lcd.inject("crossed:D5,D4");
  write(0x52);
  assert.equal(lcd.screen().rows[0].trim(), "Cc");
  assert.throws(() => lcd.inject("spike"), /glitch, lost-pulse, power-off, nak/);
  assert.throws(() => lcd.inject("nak@1.5ms"), /fault nak@1.5ms: bus parallel has no I2C address/);
});
