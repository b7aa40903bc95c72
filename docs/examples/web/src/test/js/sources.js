// Makes what the tests need of the sources: modules of the page, and firmware.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { inProject } from "./jvm.js";

export const inWeb = (path) => inProject(`docs/examples/web/${path}`);

export const OUT = inWeb("target/tests");
mkdirSync(OUT, { recursive: true });

/** Imports a module of src/main/ts. */
export function load(name) {
  const outfile = `${OUT}/${name}.js`;
  const alias = { java: inWeb("target/teavm/java.js") };
  buildSync({
    entryPoints: [inWeb(`src/main/ts/${name}.ts`)],
    bundle: true,
    format: "esm",
    alias,
    outfile,
  });
  return import(pathToFileURL(outfile));
}

/** Builds a C file for an Uno, and returns the path of its .hex. */
export function firmware(name, flags = "", source = inWeb("src/test/c/sketch.c")) {
  const usual = "-std=gnu11 -Os -Wall -Wextra -Werror -DF_CPU=16000000UL";
  const chip = flags.includes("-mmcu") ? "" : "-mmcu=atmega328p";
  const [elf, hex] = [`${OUT}/${name}.elf`, `${OUT}/${name}.hex`];
  execFileSync("avr-gcc", [...`${usual} ${chip} ${flags}`.match(/\S+/g), source, "-o", elf]);
  execFileSync("avr-objcopy", ["-O", "ihex", elf, hex]);
  return hex;
}
