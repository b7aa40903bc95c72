// Bundles what TeaVM and tsc have made into target/charlcd.js and target/charlcd.html.
import { build } from "esbuild";
import { copyFileSync, readFileSync, renameSync, writeFileSync } from "node:fs";

const read = (file) => readFileSync(file, "utf8");

async function bundle(entry, format) {
  const { outputFiles } = await build({
    entryPoints: [`src/main/ts/${entry}`],
    alias: { java: "./target/teavm/java.js" },
    loader: { ".hex": "text", ".vcd": "text" },
    bundle: true,
    minify: true,
    legalComments: "none",
    format,
    write: false,
  });
  return outputFiles[0].text;
}

const comment = (text) => `/*\n${text}*/\n`;
const credit = read("src/main/credit.txt");

writeFileSync("target/charlcd.js", comment(credit) + (await bundle("charlcd.ts", "esm")));
copyFileSync("target/types/charlcd.d.ts", "target/charlcd.d.ts");

// After "<!--", HTML can miss the end of a script. The report's template has one, in a string.
const inline = (script) => script.replaceAll("<!--", "\\x3C!--");
const parts = {
  style: read("src/main/page.css"),
  credit: comment(`${credit}\nIt holds avr8js:\n\n${read("node_modules/avr8js/LICENSE")}`),
  worker: inline(await bundle("worker.ts", "iife")),
  page: inline(await bundle("page/main.ts", "iife")),
};
const page = read("src/main/page.html").replace(/\/\* PART (\w+) \*\//g, (_, name) => parts[name]);
// The launcher takes a page that is newer than its sources as whole.
writeFileSync("target/charlcd.html.new", page);
renameSync("target/charlcd.html.new", "target/charlcd.html");
