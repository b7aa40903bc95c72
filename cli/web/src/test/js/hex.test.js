import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inWeb, load, OUT } from "./sources.js";

const { readHex } = await load("sketch/hex");

const START = ":040000000C943400" + "28";
const END = ":00000001FF";
const read = (...lines) => readHex("a.hex", Buffer.from(lines.join("\r\n")));

test("fills the flash, lowest byte first, and leaves the rest erased", () => {
  const flash = read(START, ":020000020700F5", ":020E00001122BD", ":0400000300007E007B", END);
  assert.deepEqual([...flash.subarray(0, 3)], [0x940c, 0x0034, 0xffff]);
  assert.equal(flash[0x7e00 / 2], 0x2211);
});

test("takes it as editors save it", () => {
  const text = `\uFEFF\n ${START.toLowerCase()} \n\n${END}\n`;
  const utf16 = Buffer.from(text, "utf16le");
  const bigEndian = Buffer.from(utf16).swap16();
  for (const saved of [
    Buffer.from(text),
    utf16,
    utf16.subarray(2),
    bigEndian,
    bigEndian.subarray(2),
  ]) {
    assert.deepEqual(readHex("a.hex", saved), read(START, END));
  }
});

test("names the line and the cause of a refusal", () => {
  const refusals = [
    [[], /^a.hex: it is empty/],
    [["void setup() {}"], /^a.hex: this is not a .hex file; .*Export Compiled Binary/],
    [[START], /^a.hex: it is cut off/],
    [[START, ":0400"], /^a.hex: line 2: this is not a colon and pairs/],
    [[START.replace("34", "35"), END], /^a.hex: line 1: its length or its checksum/],
    [[":050000000C94340027", END], /^a.hex: line 1: its length or its checksum/],
    [[START, ":027FFF0011224D", END], /^a.hex: line 2: it lies beyond the 32 KB/],
    [[":020000040001F9", START, END], /^a.hex: line 2: it lies beyond the 32 KB/],
    [[START, ":00000006FA", END], /^a.hex: line 2: Intel HEX has no such record/],
    [[":020E00001122BD", END], /^a.hex: it has no program at address 0/],
  ];
  for (const [lines, message] of refusals) assert.throws(() => read(...lines), { message });
});

test("the samples are those of their source", () => {
  const folder = inWeb("src/main/sample");
  execFileSync("make", ["-s", "-B", "-C", folder, `OUT=${OUT}`]);
  for (const name of ["parallel.hex", "backpack.hex"]) {
    assert.deepEqual(readFileSync(`${folder}/${name}`), readFileSync(`${OUT}/${name}`));
  }
});
