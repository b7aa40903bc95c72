import { Background } from "./background.ts";
import { openCapture, setUpCapture } from "./capture.ts";
import { find, part, plainCard } from "./dom.ts";
import { openSketch, setUpSketch } from "./sketch.ts";
import { setUpTabs } from "./tabs.ts";
import { setUpTexts } from "./texts.ts";

/** The Arduino IDE exports these beside the .hex, and the sketch's reader says what to take. */
const OF_A_SKETCH = /\.(hex|ino|elf|eep)$|\.ino\./i;

function open(files: readonly File[]): void {
  const sketch =
    files.find(({ name }) => /\.hex$/i.test(name)) ??
    files.find(({ name }) => OF_A_SKETCH.test(name) && !/\.(vcd|csv)$/i.test(name));
  if (sketch) openSketch(sketch);
  else if (files.length > 0) openCapture(files);
}

function acceptDrops(target: Document): void {
  target.ondragover = (event) => event.preventDefault();
  target.ondrop = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  };
}

function acceptFiles(way: string, take: (files: File[]) => void): void {
  const input = find(`${way}-file`, HTMLInputElement);
  part(`${way}-open`).onclick = () => input.click();
  input.onchange = () => {
    if (input.files?.length) take([...input.files]);
    // The same file can then be chosen again, after it has been saved anew.
    input.value = "";
  };
}

async function fillInLists(background: Background): Promise<void> {
  // The sizes come before the parts that have a name.
  const models = await background.list("models");
  models.sort((one, other) => Number(/^\D/.test(one)) - Number(/^\D/.test(other)));
  for (const id of ["capture-model", "sketch-model"]) {
    part(id).append(...models.map((name) => new Option(name)));
  }
  part("version").textContent = (await background.print(["--version"])).trim();
}

async function main(): Promise<void> {
  setUpTabs();
  const background = new Background();
  await Promise.all([fillInLists(background), setUpTexts(background)]);
  setUpCapture();
  setUpSketch();
  acceptFiles("capture", open);
  acceptFiles("sketch", ([file]) => openSketch(file!));
  acceptDrops(document);
  const report = find("report", HTMLIFrameElement);
  report.addEventListener("load", () => acceptDrops(report.contentDocument!));
  part("ways").inert = false;
  document.body.ariaBusy = "false";
}

main().catch(({ message }: Error) => part("ways").replaceWith(plainCard("error", message)));
