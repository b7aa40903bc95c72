// Makes what the tests need of the sources: modules of the page, and firmware.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { inProject } from "./jvm.js";

export const inWeb = (path) => inProject(`cli/web/${path}`);

export const OUT = inWeb("target/tests");
mkdirSync(OUT, { recursive: true });

/** Imports modules of src/main/ts, as one. */
export function load(...names) {
  const outfile = `${OUT}/${names[0]}.js`;
  const alias = { java: inWeb("target/teavm/java.js") };
  const contents = names.map((name) => `export * from "./${name}.ts";`).join("");
  buildSync({
    stdin: { contents, resolveDir: inWeb("src/main/ts") },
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
