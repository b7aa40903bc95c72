// charlcd.js gives what the command gives on the JVM, to the byte.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import { run } from "../../../target/charlcd.js";
import { inProject, runOnJvm } from "./jvm.js";

const SHARED = inProject("../shared");
const TRACES = inProject("docs/examples/traces");
const scratch = fs.mkdtempSync(join(tmpdir(), "charlcd-parity-"));
after(() => fs.rmSync(scratch, { recursive: true }));

const readJson = (file) => JSON.parse(fs.readFileSync(file, "utf8"));

/** Returns a file, or those of a folder, by name. */
function filesAt(folder, name) {
  if (!fs.statSync(join(folder, name)).isDirectory()) {
    return { [name]: fs.readFileSync(join(folder, name)) };
  }
  const inside = fs.readdirSync(join(folder, name));
  return Object.assign({}, ...inside.map((each) => filesAt(folder, `${name}/${each}`)));
}

async function agree(args, folder = scratch, input = undefined) {
  const onJvm = runOnJvm(args, folder);
  const { status, stdout, stderr } = run(args, input ? filesAt(folder, input) : {});
  assert.deepEqual({ status, stdout, stderr }, await onJvm);
  assert.doesNotMatch(stderr, /internal error/);
  return status;
}

for (const name of fs.readdirSync(TRACES)) {
  test(name, async () => {
    for (const command of [["check", "--json"], ["decode"], ["report"]]) {
      assert.ok((await agree([...command, name, "--model", "24x2"], TRACES, name)) < 2);
    }
  });
}

test("a script, on another chip, as SVG", async () => {
  const args = ["render", "graphic.lcd", "--model", "20x2-ws0010-graphic", "--renderer", "svg"];
  assert.equal(await agree(args, inProject("docs/examples/scripts"), "graphic.lcd"), 0);
});

test("the bytes of a PNG", async () => {
  const args = ["show", "21.5 °C", "ガキ", "--model", "PC2402LRS-AWA-H", "-o", "out.png"];
  await runOnJvm(args, scratch);
  assert.deepEqual(Buffer.from(run(args).files["out.png"]), fs.readFileSync(`${scratch}/out.png`));
});

test("explain, with accents that are not composed", async () => {
  assert.equal(await agree(["explain", "--sent", "Ka\u0308lte", "--seen", "Kﾃ､lte", "--json"]), 0);
  assert.equal(await agree(["explain", "--sent", "Hello", "--seen", "Hdlln"]), 0);
});

test("the lists, the help and the version", async () => {
  for (const kind of ["models", "controllers", "buses", "roms", "rules"]) {
    assert.equal(await agree(["list", kind, "--verbose"]), 0);
  }
  await agree(["--help"]);
  await agree(["check", "--help"]);
  await agree(["serve", "--help"]);
  await agree(["--version"]);
});

describe("a file that is saved otherwise, or damaged", () => {
  const vcd = fs.readFileSync(join(TRACES, "fault-no-wait-after-clear.vcd"));
  const utf16 = Buffer.from(`\uFEFF${vcd}`, "utf16le");
  const [half, rest] = [vcd.subarray(0, 2000), vcd.subarray(2000)].map((part) => gzipSync(part));
  const files = {
    "utf-16.vcd": [utf16, 1],
    "utf-16be.vcd": [Buffer.from(utf16).swap16(), 1],
    "two-members.vcd.gz": [Buffer.concat([half, rest, Buffer.alloc(9)]), 1],
    "packed.vcd.gz": [gzipSync(vcd), 1],
    "cut.vcd.gz": [gzipSync(vcd).subarray(0, 900), 1],
    "damaged.vcd.gz": [gzipSync(vcd).fill(0xff, 10, 20), 2],
    "head.vcd": [vcd.subarray(0, 150), 2],
    "empty.csv": ["", 2],
    "<b>words & more.txt": ["Some words.\n", 2],
  };
  for (const [name, [content, status]] of Object.entries(files)) {
    test(name, async () => {
      fs.writeFileSync(join(scratch, name), content);
      assert.equal(await agree(["check", name], scratch, name), status);
    });
  }
});

test("what JavaScript tells in words of its own", () => {
  const complaint = (name, content) => run(["check", name], { [name]: content }).stderr;
  const utf32 = Uint8Array.of(0xff, 0xfe, 0, 0, 0x41, 0, 0, 0);
  assert.match(complaint("a.vcd", utf32), /^charlcd: text in UTF-32 cannot be read/);
  assert.match(complaint("a.sr", "PK\x03\x04 and no more"), /a.sr: the session or zip is damaged/);
  assert.match(run(["serve"]).stderr, /^charlcd: serve needs the charlcd command/);
  assert.match(run(["list", "roms", "--plugins", "a.jar"]).stderr, /^charlcd: a.jar is left out/);
  assert.match(run(["decode", "-"]).stderr, /^charlcd: a pipe needs the charlcd command/);
  const { stdout } = run(["list", "models", "--plugins", "a"], { "a/mine.module": "size = 20x4" });
  assert.match(stdout, /^mine /m);
});

describe("a zip", () => {
  const zip = (name, ...files) => {
    execFileSync("jar", ["--create", "--no-manifest", "--file", join(scratch, name), ...files]);
    return fs.readFileSync(join(scratch, name));
  };
  test("of one capture", async () => {
    zip("one.zip", "-C", TRACES, "fault-crossed-lines.vcd");
    assert.equal(await agree(["check", "one.zip"], scratch, "one.zip"), 1);
  });
  test("in a gzip, which takes a temporary file", async () => {
    const packed = gzipSync(zip("inner.zip", "-C", TRACES, "grove-rgb.csv"));
    fs.writeFileSync(join(scratch, "inner.zip.gz"), packed);
    assert.equal(await agree(["check", "inner.zip.gz"], scratch, "inner.zip.gz"), 0);
  });
  test("whose data is damaged", () => {
    const damaged = zip("bad.zip", "-C", TRACES, "grove-rgb.csv").fill(0xff, 47, 70);
    const { stderr } = run(["check", "bad.zip"], { "bad.zip": damaged });
    assert.match(
      stderr,
      /bad.zip: the session or zip is damaged or cut off: it cannot be unpacked/,
    );
  });
});

const skip = !fs.existsSync(SHARED) && "there is none beside this checkout";

describe("the corpus", { skip }, () => {
  const traces = join(SHARED, "traces");
  for (const name of fs.readdirSync(traces).filter((each) => each.endsWith(".json"))) {
    const { file, model, bus, map, powerOn } = readJson(join(traces, name));
    const flags = [file, "--model", model, ...(bus === "parallel" ? [] : ["--bus", bus])];
    for (const pair of Object.entries(map ?? {})) flags.push("--map", pair.join("="));
    test(file, async () => {
      assert.equal(await agree(["render", ...flags, "--renderer", "json"], traces, file), 0);
      await agree(
        ["check", ...flags, "--json", ...(powerOn ? ["--power-on", "0"] : [])],
        traces,
        file,
      );
    });
  }
  for (const kind of ["inputs", "files", "causes", "faults", "drivers", "relatives"]) {
    const folder = join(SHARED, "cases", kind);
    for (const { file, flags = [], sent, seen } of readJson(join(folder, "cases.json"))) {
      const args = file ? ["check", file, ...flags] : ["explain", "--sent", sent, "--seen", seen];
      test(`${kind}: ${file ?? seen}`, () => agree([...args, "--json"], folder, file));
    }
  }
});
