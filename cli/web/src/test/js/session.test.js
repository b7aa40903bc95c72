// Sketches on the Uno, without a browser and without a real clock.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { run } from "../../../target/charlcd.js";
import { inProject } from "./jvm.js";
import { firmware, inWeb, load } from "./sources.js";

const { Session, verdictOf, captureOf, reportOf } = await load(
  "sketch/session",
  "sketch/verdict",
  "sketch/report",
);
const { readHex } = await load("sketch/hex");

const FOUR_BITS = { RS: 14, E: 16, D4: 4, D5: 5, D6: 6, D7: 7 };
const BOTH_ROWS = ["Hello, world", "second row"];
const ON_PINS = { flags: [], pins: FOUR_BITS, standIns: [] };
const ON_I2C = { flags: ["--bus", "pcf8574"], pins: {}, standIns: [] };
const BACKPACK = inWeb("src/main/sample/backpack.hex");

/** Runs until the Uno's clock, which begins again when a wiring is found, has reached a time. */
function runTo(session, seconds) {
  while (session.uno.now < seconds * 1e9) session.run(2e6);
  return session;
}

function play(hex, seconds, { wiring, model, controls = { low: 0, high: 0, a0: 0 } } = {}) {
  return runTo(new Session(readHex(hex, readFileSync(hex)), controls, model, wiring), seconds);
}

const rows = ({ connection }) => connection.display.screen().rows.map((row) => row.trimEnd());
const rules = ({ connection }) => connection.display.check().findings.map(({ rule }) => rule);
const shownRules = ({ connection }) => verdictOf(connection).check.findings.map(({ rule }) => rule);

/** Lets time pass for the display alone, as in a delay(), and returns what is then shown. */
function shownAt(session, seconds) {
  shownRules(session);
  session.connection.display.runUntil(seconds * 1e9);
  return shownRules(session);
}

/** The command must find in the run's capture just what the live display has found. */
function assertReplays({ connection: { circuit, display, flags }, uno }) {
  const name = `run.${circuit.capture.extension}`;
  const { stdout } = run(["check", name, ...flags, "--json"], {
    [name]: circuit.capture.text(uno.now),
  });
  const { inferred, ...check } = JSON.parse(stdout);
  assert.deepEqual(check, display.check());
}

function assertSound(session, pins, expected = BOTH_ROWS) {
  assert.deepEqual(session.connection.wiring.pins, pins);
  assert.deepEqual([rows(session), rules(session)], [expected, []]);
  assertReplays(session);
}

test("finds four data lines", () => assertSound(play(firmware("plain"), 0.7), FOUR_BITS));

test("takes a line that has not moved as grounded, and finds its pin when it moves", () => {
  const session = play(firmware("eight", "-DEIGHT_BITS -DPAUSE_MS=700"), 0.7);
  const pins = { ...FOUR_BITS, D0: 0, D1: 1, D2: 2, D3: 3 };
  assertSound(session, { ...pins, D7: null }, [BOTH_ROWS[0], ""]);
  assertSound(runTo(session, 1.5), pins);
});

test("finds the R/W of a driver that reads once, and answers it", () => {
  const session = play(firmware("reads", "-DREADS"), 0.7);
  assertSound(session, { ...FOUR_BITS, RW: 15 }, [BOTH_ROWS[0], "second rowH"]);
});

test("runs a driver that polls the busy flag", () => {
  const session = play(firmware("polls", "", inProject("docs/examples/avr/firmware.c")), 0.7);
  assert.deepEqual(session.connection.wiring.pins, { ...FOUR_BITS, RS: 8, RW: 9, E: 10 });
  assert.deepEqual([rows(session)[0], rules(session)], ["Hello from AVR", []]);
  assertReplays(session);
});

test("does not guess at RS while a sketch waits for a button", () => {
  const controls = { low: 0, high: 0, a0: 0 };
  const session = play(firmware("button", "-DBUTTON"), 0.7, { controls });
  assert.equal(session.connection, undefined);
  assert.match(session.refusal, /has not sent it any text/);
  controls.low = 1 << 12;
  assertSound(runTo(session, 2), FOUR_BITS);
});

test("says so if a sketch does nothing", () => {
  const session = runTo(new Session(Uint16Array.of(0xcfff), { low: 0, high: 0, a0: 0 }), 0.7);
  assert.equal(session.refusal, "it has hardly moved a pin, and has not used I2C");
});

test("takes the size that the text suits, unless one is chosen", () => {
  const hex = firmware("four-rows", "-DROW_2=0x54");
  assert.deepEqual(rows(play(hex, 0.7)), [BOTH_ROWS[0], "", "", BOTH_ROWS[1]]);
  assert.deepEqual(rules(play(hex, 0.7, { model: "16x2" })), ["off-screen-write"]);
});

test("lets a stand-in answer for another I2C device", () => {
  const session = play(firmware("clock", "-DCLOCK"), 0.7);
  assert.deepEqual(session.connection.wiring.standIns, [0x68]);
  assertSound(session, FOUR_BITS);
});

test("finds an expander that the driver reads back, beside another device", () => {
  const session = play(firmware("mcp", "-DMCP -DCLOCK"), 0.7);
  const flags = ["--bus", "mcp23008", "--bus-option", "address=0x21"];
  assert.deepEqual(session.connection.wiring, { flags, pins: {}, standIns: [0x68] });
  assertSound(session, {});
});

test("finds a backpack's address, and the sketch's bug, wherever the run is cut", () => {
  const session = play(BACKPACK, 0.7, { controls: { low: 0, high: 0, a0: 345 } });
  assert.deepEqual(session.connection.wiring.flags.at(-1), "address=0x3F");
  assert.deepEqual(rows(session), ["ello, Uno!", "A0 0345 Key 0000"]);
  assert.equal(Buffer.from(session.uno.serial).toString(), "Press the button on pin 7.\r\n");
  const [found, shown] = [new Set(), new Set()];
  for (let step = 0; step < 100; step++) {
    session.run(700e3);
    rules(session).forEach((rule) => found.add(rule));
    shownRules(session).forEach((rule) => shown.add(rule));
  }
  assert.deepEqual([[...found], [...shown]], [["busy-write", "stale-digit"], ["busy-write"]]);
  while (rules(session).length > 1) session.run(2e6);
  assertReplays(session);
});

test("a note is shown once it has lasted, and not for being looked at twice in a pause", () => {
  const session = play(firmware("beyond", "-DROW_2=0x54"), 0.2, { wiring: ON_PINS });
  assert.deepEqual([shownRules(session), shownRules(session)], [[], []]);
  assert.deepEqual(shownAt(session, 0.5), ["off-screen-write"]);
});

for (const [passing, macros, wiring] of [
  ["no-traffic", "-DPCF -DSET_UP_MS=400", ON_I2C],
  ["no-acknowledge", "-DPCF -DSCAN", ON_I2C],
  ["stuck-line", "-DBLINKS -DSET_UP_MS=400", ON_PINS],
  ["line-mode", "-DONE_LINE_MS=400", ON_PINS],
]) {
  test(`a sound sketch is never shown the ${passing} of a start that is not over`, () => {
    const session = play(firmware(passing, macros), 0, { wiring });
    const found = new Set();
    while (session.uno.now < 0.8e9) {
      session.run(20e6);
      rules(session).forEach((rule) => found.add(rule));
      assert.deepEqual(shownRules(session), []);
    }
    assert.ok(found.has(passing));
    assert.deepEqual(rows(session), BOTH_ROWS);
  });
}

test("a sketch that never starts its display is told so after a fair wait", () => {
  const session = play(firmware("never", "-DPCF -DSET_UP_MS=60000"), 0.1, { wiring: ON_I2C });
  assert.deepEqual([shownAt(session, 11), shownAt(session, 12)], [[], ["no-traffic"]]);
});

test("a wiring that was found is not blamed, however long the sketch then waits", () => {
  const session = play(firmware("patient", "-DPCF -DSET_UP_MS=100"), 0);
  while (!session.connection) session.run(2e6);
  runTo(session, 0.1);
  assert.deepEqual([rules(session), shownAt(session, 600)], [["no-traffic"], []]);
});

test("a backpack at another address than the sketch's is blamed", () => {
  const session = play(BACKPACK, 0.3, { wiring: ON_I2C });
  const { connection } = session;
  assert.deepEqual(shownAt(session, 12), ["no-acknowledge"]);
  assert.deepEqual(
    [connection.circuit.reached, [...connection.circuit.unanswered]],
    [false, [0x3f]],
  );
});

test("a driver that keeps calling another address is told so without a wait", () => {
  const wiring = { ...ON_I2C, flags: [...ON_I2C.flags, "--bus-option", "address=0x3F"] };
  const session = play(firmware("elsewhere", "-DPCF"), 0.2, { wiring });
  assert.deepEqual(shownAt(session, 0.5), ["no-acknowledge"]);
});

test("pins that are set otherwise than the sketch has them are blamed", () => {
  const wiring = { flags: [], pins: { ...FOUR_BITS, D5: 6, D6: 5 }, standIns: [] };
  const session = play(firmware("plain"), 0.3, { wiring });
  assert.deepEqual(session.connection.display.check().cause.wires, ["D5", "D6"]);
  assertReplays(session);
});

test("keeps the beginning of a run that is too long", () => {
  const wiring = { flags: [], pins: { RS: 12, E: 11, D4: 5, D5: 4, D6: 3, D7: 2 }, standIns: [] };
  const session = play(inWeb("src/main/sample/parallel.hex"), 0.2, { wiring });
  const { capture } = session.connection.circuit;
  const events = capture.events;
  Object.defineProperty(capture, "events", { value: Infinity });
  runTo(session, 0.5);
  const lines = capture.text(session.uno.now).trimEnd().split("\n");
  assert.ok(capture.fullAt < 0.21e9 && lines.length < 2 * events);
  assert.equal(lines.at(-1), `#${capture.fullAt}`);
});

for (const [run, macros, wiring, causes] of [
  ["sound", "", ON_PINS, []],
  ["early", "-DHASTY_FIRST", ON_PINS, ["busy-write"]],
  ["late", "-DHASTY_LAST", ON_PINS, ["busy-write"]],
  ["late-i2c", "-DHASTY_LAST -DPCF", ON_I2C, ["busy-write"]],
]) {
  test(`the report of a long run has the verdict and the screen of all of it: ${run}`, () => {
    const session = play(firmware(run, `-DPAUSE_MS=100 -DREDRAWS=1 ${macros}`), 0.17, { wiring });
    const { connection } = session;
    Object.defineProperty(connection.circuit.capture, "events", { value: Infinity });
    const capture = captureOf(connection, runTo(session, 0.4).uno.now);
    const [, json] = /id="data"[^>]*>([^]*?)<\/script>/.exec(reportOf(run, capture, () => {}));
    const { findings, screen, end, length } = JSON.parse(json);
    assert.deepEqual(
      findings.map(({ rule }) => rule),
      causes,
    );
    assert.deepEqual(screen.rows, connection.display.screen().rows);
    assert.match(`${screen.rows}`, /!/);
    assert.deepEqual([end, length], [connection.circuit.capture.fullAt, session.uno.now]);
  });
}
