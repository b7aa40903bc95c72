// The page in Chromium, from file://. It leaves a picture of each view in target/tests.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { after, afterEach, beforeEach, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { Browser } from "./browser.js";
import { inProject, runOnJvm } from "./jvm.js";
import { firmware, inWeb, OUT } from "./sources.js";

const FILE = inWeb("target/charlcd.html");
const PAGE = pathToFileURL(FILE).href;
const TRACES = inProject("docs/examples/traces");
const MARKUP = `<img src=x onerror=alert(1)>`;

const browser = await Browser.start();
after(() => browser.close());
beforeEach(() => browser.open(PAGE));

// A blob is the page's own memory: the script of its workers, or a file that is saved.
afterEach(() => {
  const requests = browser.requests.splice(0).filter((url) => !/^(blob:|about:)/.test(url));
  assert.deepEqual([...new Set(requests)], [PAGE]);
  assert.deepEqual(browser.errors.splice(0), []);
});

const photograph = (name) => browser.photograph(`${OUT}/${name}.png`);
const marked = () =>
  browser.evaluate(`[...document.querySelectorAll(".marked")].map((pin) => pin.dataset.pin)`);
const focused = () => browser.evaluate("document.activeElement.id");

const reportText = () => browser.evaluate(`$("#report").contentDocument.body.innerText`);

function reportSays(pattern) {
  const text = `$("#report").contentDocument.body?.innerText`;
  return browser.until(`!$("#capture-done").hidden && ${pattern}.test(${text})`);
}

const moduleShows = (pattern) => browser.until(`${pattern}.test($("#module").ariaLabel)`);

async function saved(button, name) {
  await browser.click(button);
  await browser.until(() => fs.existsSync(`${browser.folder}/${name}`));
  return fs.readFileSync(`${browser.folder}/${name}`, "utf8");
}

function written(name, content) {
  fs.writeFileSync(`${OUT}/${name}`, content);
  return `${OUT}/${name}`;
}

test("it is under 1 MB, gzipped", () => assert.ok(gzipSync(fs.readFileSync(FILE)).length < 1e6));

test("two texts: the sample has its wire marked on the header", async () => {
  await browser.click("#texts-sample");
  assert.match(await browser.says("#answer", /stuck-line/), /D4 stays low[^]*D4 is pin 11/);
  assert.deepEqual(await marked(), ["D4"]);
  await photograph("texts");
});

test("two texts: by keyboard alone, with a glyph from the ROM's table", async () => {
  await browser.press("Tab", "Tab");
  await browser.type("Hello");
  await browser.press("Tab");
  await browser.type("Hdlln");
  await browser.press("Enter");
  assert.match(await browser.says("#answer", /Several/), /print the test Test[^]*would show Tdrt/);
  assert.deepEqual(await marked(), ["D0", "D4"]);
  await browser.press("Home", "Tab", "Enter", "Tab", "Tab", "ArrowRight", " ", "Tab");
  assert.equal(await browser.evaluate(`$("#seen").value`), '"Hdlln');
  assert.equal(await browser.evaluate("document.activeElement.innerText"), "Explain");
});

test("two texts: picked glyphs are explained, in the chosen ROM too", async () => {
  await browser.click("#picker summary");
  await browser.set("#sent", "5°C");
  for (const code of ["35", "C2", "B0", "43"])
    await browser.click(`#glyphs [title$="(0x${code})"]`);
  await browser.click("#texts-form .main");
  await browser.says("#answer", /raw-utf8/);
  await browser.set("#rom", "Cyrillic");
  await browser.until(`$('#glyphs [title^="Ж"]') !== null`);
  await photograph("glyphs");
});

test("two texts: one may begin as a flag does, and no fault is made up", async () => {
  await browser.set("#sent", "-x");
  await browser.set("#seen", "-xxxxx");
  await browser.click("#texts-form .main");
  await browser.says("#answer", /stray-bytes/);
  await browser.set("#seen", "");
  await browser.click("#texts-form .main");
  await browser.says("#answer", /A blank screen tells nothing/);
});

test("two texts: an answer that comes late does not replace a newer one", async () => {
  await browser.set("#sent", "Hello");
  await browser.evaluate(`$("#texts-form").requestSubmit(); $("#texts-sample").click()`);
  await browser.says("#answer", /stuck-line|blank screen/);
  // The worker answers in turn, so all is said once the glyphs have come.
  await browser.set("#rom", "Cyrillic");
  await browser.until(`$('#glyphs [title^="Ж"]') !== null`);
  assert.match(await browser.text("#answer"), /stuck-line/);
});

test("a capture: the sample's report is saved as the command writes it", async () => {
  await browser.press("Tab", "ArrowRight", "Tab", "Tab");
  assert.equal(await focused(), "capture-sample");
  await browser.press("Enter");
  await reportSays(/D4 and D5 are crossed[^]*DDRAM/);
  await photograph("capture");
  const args = ["report", "fault-crossed-lines.vcd", "--model", "24x2"];
  const { stdout } = await runOnJvm(args, TRACES);
  assert.equal(await saved("#capture-save", "fault-crossed-lines.html"), stdout);
});

test("a capture: one that is dropped does not inherit the sample's module, and takes flags", async () => {
  await browser.click("#capture-tab");
  await browser.click("#capture-sample");
  await browser.drop(
    written(`-${MARKUP}.vcd`, fs.readFileSync(`${TRACES}/fault-no-wait-after-clear.vcd`)),
  );
  await reportSays(/-<img src=x onerror=alert\(1\)>.vcd\s+16x2 with HD44780U[^]*busy-write/);
  await browser.set("#capture-flags", `--controller 'ST7066U' --at "1 s"`);
  await browser.set("#capture-model", "20x4");
  await reportSays(/20x4 with ST7066U/);
  await browser.set("#capture-flags", "-o elsewhere.html");
  await browser.click("#capture-form button");
  await browser.says("#capture-remarks", /there is no report/);
});

test("a capture: the module and the flags that were set for it do not stay for the next", async () => {
  const faulty = `${TRACES}/fault-no-wait-after-clear.vcd`;
  await browser.set("#capture-flags", "--ignore busy-write");
  await browser.set("#capture-model", "20x4");
  await browser.drop(faulty);
  await reportSays(/20x4 with HD44780U[^]*No (findings|errors)/);
  await browser.drop(written("next.vcd", fs.readFileSync(faulty)));
  await reportSays(/next.vcd/);
  assert.match(await reportText(), /16x2 with HD44780U[^]*Cause: error busy-write/);
});

test("a capture: the last report is not seen again while the next loads", async () => {
  await browser.drop(`${TRACES}/grove-rgb.csv`);
  await reportSays(/grove-rgb/);
  await browser.evaluate(`
    new MutationObserver(() => {
      if (!$("#capture-done").hidden) window.first ??= $("#report").contentDocument.title;
    }).observe($("#capture-done"), { attributes: true })`);
  await browser.click("#capture-sample");
  await reportSays(/crossed/);
  assert.doesNotMatch(await browser.evaluate("window.first"), /grove-rgb/);
});

test("a capture: its report draws few lines when it is hidden, narrow or zoomed", async () => {
  await browser.drop(written("brief.lcd", 'init\ntext "Hello, world"'));
  await reportSays(/DDRAM/);
  const gridLines = (change) =>
    browser.evaluate(`(async () => {
      const wave = $("#report").contentDocument.getElementById("wave");
      const zoom = (way, times) => {
        while (times--) wave.ownerDocument.getElementById("zoom-" + way).click();
      };
      ${change};
      zoom("in", 1);
      return wave.querySelector(".grid").getAttribute("d").split("M").length;
    })()`);
  const changes = [1, 52, 53, 54, 60].map((width) => `wave.style.width = "${width}px"`);
  changes.unshift(`$("#texts-tab").click()`, `$("#capture-tab").click()`);
  changes.push(`zoom("in", 50)`, `zoom("out", 50)`, `wave.style.width = "0"`);
  for (const change of changes) assert.ok((await gridLines(change)) < 12, change);
});

test("a capture: several files are read as their folder would be", async () => {
  fs.mkdirSync(`${OUT}/logic`, { recursive: true });
  const analog = written("logic/analog.csv", "Time [s],Channel 0\n");
  const digital = written("logic/digital.csv", fs.readFileSync(`${TRACES}/grove-rgb.csv`));
  await browser.drop(`${OUT}/logic`);
  await browser.says("#capture-remarks", /^logic: it cannot be read. If it is a folder, drop/);
  await browser.drop(analog, digital);
  await reportSays(/No findings/);
});

test("a capture: a bad file gets the command's own message", async () => {
  const name = `${MARKUP}.csv`;
  await browser.drop(written(name, "time,RS,E\n0,1,0\nnoon,0,1\n"));
  const { stderr } = await runOnJvm(["report", name], OUT);
  assert.equal(await browser.says("#capture-remarks", /charlcd/), stderr.trim());
});

test("a capture: a long one shows progress, and the page works meanwhile", async () => {
  const line = "0.1,0x27,W,0x08\n";
  await browser.drop(written("long.csv", `time_s,address,rw,data\n${line.repeat(3e6)}`));
  await browser.until(`$("#capture-progress").position > 0`);
  await browser.click("#capture-cancel");
  assert.equal(await browser.text("#capture-remarks"), "Cancelled.");
  fs.rmSync(`${OUT}/long.csv`);
});

test("a sketch: the sample runs, takes a button and A0, and hands its run to the report", async () => {
  await browser.click("#sketch-tab");
  assert.match(await browser.text("#sketch"), /A sketch cannot show a wiring fault/);
  await browser.click("#parallel-sample");
  await browser.says("#wiring", /RS on 12, E on 11, D4 on 5, D5 on 4, D6 on 3, D7 on 2/);
  await moduleShows(/^Hello, Uno! +\nA0 1023 Key 0000/);
  await browser.set("#a0", 512);
  await browser.click("#press");
  await moduleShows(/A0 0512 Key 0001/);
  await browser.until(`$("#press").ariaPressed === "false"`);
  await browser.press(" ");
  await browser.says("#serial", /^Press the button on pin 7.\nPress 0001\nPress 0002/);
  assert.equal(await browser.text("#findings"), "No findings so far.");
  await browser.says("#clock", /s, (in real time|[\d.]+ times slower than life)/);
  const colours = `new Set(new Uint32Array($("#module").getContext("2d").getImageData(0, 0, 600, 300).data.buffer)).size`;
  assert.ok((await browser.evaluate(colours)) > 5);
  await photograph("sketch");
  await browser.click("#to-report");
  await reportSays(/parallel.vcd[^]*No findings/);
  await browser.click("#sketch-tab");
  await browser.says("#clock", /paused/);
  await saved("#save-run", "parallel.vcd");
  const { stdout } = await runOnJvm(["render", "parallel.vcd"], browser.folder);
  assert.match(stdout, /A0 0512 Key 0002/);
});

test("a sketch: the bug behind a backpack is named, here and in the report", async () => {
  await browser.click("#sketch-tab");
  await browser.click("#backpack-sample");
  const findings = await browser.says("#findings", /meant to show\s+Hello, Uno!/);
  assert.match(findings, /Cause: error busy-write[^]*'H' dropped/);
  assert.match(await browser.text("#wiring"), /pcf8574, at 0x3F/);
  await browser.click("#to-report");
  await reportSays(/backpack.csv[^]*'H' dropped/);
});

test("a sketch: its wiring can be set by the Uno's pin numbers", async () => {
  await browser.drop(firmware("dropped"));
  await moduleShows(/Hello, world/);
  await browser.set("#wiring-bus", "parallel");
  await browser.set("#wiring-D5", 6);
  await browser.click("#sketch-form button");
  await browser.says("#sketch-remarks", /^D5 and D6 are both on pin 6/);
  await browser.set("#wiring-D6", 5);
  await browser.click("#sketch-form button");
  await browser.says("#findings", /D5 and D6 are crossed/);
  assert.match(await browser.text("#wiring"), /as you set it: RS on A0, E on A2, D4 on 4, D5 on 6/);
  await photograph("wiring");
  await browser.set("#wiring-E", 13);
  await browser.click("#sketch-form button");
  await browser.says("#findings", /Nothing has reached the display/);
  await browser.drop(firmware("next"));
  assert.match(await browser.says("#wiring", /RS on/), /^Found from the traffic/);
});

test("a sketch: no error shows while its driver waits, here or in the report", async () => {
  await browser.evaluate(`
    window.said = "";
    new MutationObserver(() => {
      said += $("#findings").textContent;
      // The first word after the driver's first byte comes within its wait.
      if (window.isAsked || /^(Nothing has reached[^.]*.)?$/.test(said)) return;
      window.isAsked = true;
      $("#to-report").click();
    }).observe($("#findings"), { childList: true })`);
  await browser.drop(firmware("one-second", "-DPCF -DSET_UP_MS=1000"));
  await reportSays(/one-second.csv/);
  assert.match(await reportText(), /nothing to judge/);
  await browser.click("#sketch-tab");
  await browser.click("#pause");
  await moduleShows(/second row/);
  assert.doesNotMatch(await browser.evaluate("said"), /error|warning|switched off/);
});

test("a sketch: its run does not replace a capture that was opened after it", async () => {
  await browser.drop(firmware("overtaken"));
  await moduleShows(/second row/);
  await browser.evaluate(`$("#to-report").click(); $("#capture-sample").click()`);
  await reportSays(/DDRAM/);
  assert.match(await reportText(), /^fault-crossed-lines.vcd/);
});

test("a sketch: the saved report of a long run has a late fault and the last screen", async () => {
  // Each redraw is about 63 changes of the pins, so the capture is full before the last.
  await browser.drop(firmware("long", "-DREDRAWS=6500 -DHASTY_LAST"));
  await moduleShows(/The end!/);
  await browser.click("#to-report");
  await reportSays(/DDRAM/);
  await saved("#capture-save", "long.html");
  await browser.open(pathToFileURL(`${browser.folder}/long.html`).href);
  browser.requests.pop();
  assert.match(await browser.evaluate(`$("#screen").ariaLabel`), /^The end!/);
  assert.match(await browser.text("#cause"), /^Cause: error busy-write.*after the part of the run/);
  assert.match(await browser.text("#caveat"), /whole run.*waveform, table.*only its first \d/);
});

test("a sketch: one that shows no display yet says so, and a wrong file is refused", async () => {
  await browser.drop(firmware("waits", "-DBUTTON"));
  await browser.says("#wiring", /No display so far: it has started a display/);
  assert.equal(await browser.text("#findings"), "");
  await browser.drop(firmware("mega", "-mmcu=atmega2560"));
  await browser.says("#sketch-remarks", /mega.hex: it is built for a board with more memory/i);
  await browser.drop(written("blink.ino", "void setup() {}\n"));
  await browser.says("#sketch-remarks", /blink.ino: this is not a .hex file/i);
});

test("every view fits a phone", async () => {
  await browser.open(PAGE, 360);
  const views = {
    texts: ["#texts-sample", () => browser.says("#answer", /stuck-line/)],
    capture: ["#capture-sample", () => reportSays(/DDRAM/)],
    sketch: ["#backpack-sample", () => browser.says("#findings", /busy-write/)],
  };
  for (const [way, [sample, done]] of Object.entries(views)) {
    await browser.click(`#${way}-tab`);
    await browser.click(sample);
    await done();
    assert.ok(await browser.evaluate(`$("html").scrollWidth <= $("html").clientWidth`), way);
    await photograph(`phone-${way}`);
  }
});
