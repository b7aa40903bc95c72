// The second way in: a capture, of which the command makes its report.
import sample from "../../../../../traces/fault-crossed-lines.vcd";
import { Background } from "./background.ts";
import { find, part, plainCard, save } from "./dom.ts";
import { openTab } from "./tabs.ts";

const SAMPLE = { name: "fault-crossed-lines.vcd", model: "24x2" };

/** Several files are one capture, as the channels of a Saleae export are. */
const FOLDER = "export";

const model = find("capture-model", HTMLSelectElement);
const flags = find("capture-flags", HTMLInputElement);
const progress = find("capture-progress", HTMLProgressElement);
const frame = find("report", HTMLIFrameElement);

let files: readonly File[] = [];
let background: Background | undefined;
/** Whether the module and the flags are those of a sample or a sketch, and not the user's. */
let flagsAreOurs = false;

/** Splits flags as a shell would, so that those in a message can be pasted. */
const words = (line: string): string[] =>
  (line.match(/(?:'[^']*'|"[^"]*"|\S)+/g) ?? []).map((word) =>
    word.replace(/(['"])(.*?)\1/g, "$2"),
  );

function show(state: "idle" | "working" | "done", ...remarks: Node[]): void {
  background?.end();
  part("capture-working").hidden = state !== "working";
  part("capture-done").hidden = state !== "done";
  part("capture-remarks").replaceChildren(...remarks);
}

async function makeReport(...remarks: Node[]): Promise<void> {
  const [first] = files;
  if (!first) return;
  show("working");
  progress.removeAttribute("value");
  background = new Background({
    progress: (fraction) => {
      if (!Number.isNaN(fraction)) progress.value = fraction;
    },
  });
  const [input, folder] = files.length === 1 ? [first.name, ""] : [FOLDER, `${FOLDER}/`];
  const args = ["report", ...(model.value ? ["--model", model.value] : []), ...words(flags.value)];
  try {
    const named = Object.fromEntries(files.map((file) => [folder + file.name, file]));
    const report = await background.print([...args, "--", input], named);
    if (!report.startsWith("<!doctype")) throw new Error("With these flags there is no report.");
    show("done", ...remarks);
    frame.srcdoc = report;
    const name = `${input.replace(/(?<=.)\.\w+$/, "")}.html`;
    part("capture-save").onclick = () => save(name, new Blob([report], { type: "text/html" }));
  } catch (error) {
    show("idle", plainCard("error", (error as Error).message));
  }
}

/** Opens a user's capture. */
export function openCapture(dropped: readonly File[]): void {
  if (flagsAreOurs) model.value = flags.value = "";
  [files, flagsAreOurs] = [dropped, false];
  openTab("capture");
  void makeReport();
}

/** Opens a capture that the page has made, with the flags that describe it. */
export function openOwnCapture(file: File, given: readonly string[], ...remarks: Node[]): void {
  const at = given.indexOf("--model");
  model.value = at < 0 ? "" : given[at + 1]!;
  flags.value = (at < 0 ? given : given.toSpliced(at, 2)).join(" ");
  [files, flagsAreOurs] = [[file], true];
  openTab("capture");
  part("capture-tab").focus();
  void makeReport(...remarks);
}

export function setUpCapture(): void {
  part("capture-sample").onclick = () =>
    openOwnCapture(new File([sample], SAMPLE.name), ["--model", SAMPLE.model]);
  part("capture-cancel").onclick = () => show("idle", plainCard("note", "Cancelled."));
  const form = find("capture-form", HTMLFormElement);
  form.onsubmit = (event) => {
    event.preventDefault();
    void makeReport();
  };
  model.onchange = () => form.requestSubmit();
  // The report is as high as its content, so that only the page scrolls.
  frame.onload = () => {
    const body = frame.contentDocument!.body;
    new ResizeObserver(() => (frame.style.height = `${body.offsetHeight + 2}px`)).observe(body);
  };
}
