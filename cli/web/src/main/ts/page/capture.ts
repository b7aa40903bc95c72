// The second way in: a capture, of which the command makes its report.
import sample from "../../../../../../docs/examples/traces/fault-crossed-lines.vcd";
import type { SketchCapture } from "../messages.ts";
import { Background } from "./background.ts";
import { find, part, plainCard, save } from "./dom.ts";
import { Latest } from "./latest.ts";
import { openTab } from "./tabs.ts";

const SAMPLE = { name: "fault-crossed-lines.vcd", model: "24x2" };

/** Several files are one capture, as the channels of a Saleae export are. */
const FOLDER = "export";

const form = find("capture-form", HTMLFormElement);
const model = find("capture-model", HTMLSelectElement);
const flags = find("capture-flags", HTMLInputElement);
const progress = find("capture-progress", HTMLProgressElement);
const frame = find("report", HTMLIFrameElement);

/** A sketch's run, under the sketch's name. */
export interface SketchRun {
  name: string;
  capture: SketchCapture;
}

/** The capture that is open. */
interface Source {
  /** The command's operand, and the files that it stands for. */
  input: string;
  files: Record<string, Blob>;
  /** The run that it is of, and what the form said when that was opened. */
  sketch?: { run: SketchRun; settings: string };
}

const openings = new Latest();
let source: Source | undefined;
let background: Background | undefined;

/** Splits flags as a shell would, so that those in a message can be pasted. */
const words = (line: string): string[] =>
  (line.match(/(?:'[^']*'|"[^"]*"|\S)+/g) ?? []).map((word) =>
    word.replace(/(['"])(.*?)\1/g, "$2"),
  );

const settings = (): string[] => [
  ...(model.value ? ["--model", model.value] : []),
  ...words(flags.value),
];

function fillInSettings(given: readonly string[]): void {
  const at = given.indexOf("--model");
  model.value = at < 0 ? "" : given[at + 1]!;
  flags.value = (at < 0 ? given : given.toSpliced(at, 2)).join(" ");
}

function show(state: "idle" | "working" | "done", ...remarks: Node[]): void {
  background?.end();
  // The old report would be seen again until the next has loaded.
  if (state !== "done") frame.srcdoc = "";
  part("capture-working").hidden = state !== "working";
  part("capture-done").hidden = state !== "done";
  part("capture-remarks").replaceChildren(...remarks);
}

/** Returns the part of a run that its capture holds, such as "first 17.0 s", unless that is all. */
export const heldPart = ({ heldUntil, nowNs }: SketchCapture): string | undefined =>
  heldUntil < nowNs ? `first ${(heldUntil / 1e9).toFixed(1)} s` : undefined;

/** Returns a report, its file's name, and what must be said beside it. */
async function read(
  { input, files, sketch }: Source,
  worker: Background,
): Promise<{ report: string; name: string; remark: string | undefined }> {
  const held = sketch && heldPart(sketch.run.capture);
  // The verdict of a sketch's whole run holds only for the display that it ran on.
  if (sketch?.settings === `${settings()}`) {
    const { capture } = sketch.run;
    const name = `${sketch.run.name}.${capture.extension}`;
    const remark =
      held && `The verdict is that of the whole run. The waveform and the table hold its ${held}.`;
    return { report: await worker.ask("report", { name, capture }), name, remark };
  }
  const report = await worker.print(["report", ...settings(), "--", input], files);
  if (!report.startsWith("<!doctype")) throw new Error("With these flags there is no report.");
  const remark =
    held && `With other settings than the sketch ran with, only its ${held} can be judged.`;
  return { report, name: input, remark };
}

async function makeReport(): Promise<void> {
  if (!source) return;
  show("working");
  progress.removeAttribute("value");
  background = new Background({
    progress: (fraction) => {
      if (!Number.isNaN(fraction)) progress.value = fraction;
    },
  });
  try {
    const { report, name, remark } = await read(source, background);
    show("done", ...(remark ? [plainCard("note", remark)] : []));
    frame.srcdoc = report;
    const saved = `${name.replace(/(?<=.)\.\w+$/, "")}.html`;
    part("capture-save").onclick = () => save(saved, new Blob([report], { type: "text/html" }));
  } catch (error) {
    show("idle", plainCard("error", (error as Error).message));
  }
}

function open(opened: Source): void {
  openings.begin();
  source = opened;
  openTab("capture");
  void makeReport();
}

/** Opens a user's capture. Settings made before the first are for it; others were for the last. */
export function openCapture(dropped: readonly File[]): void {
  if (source) fillInSettings([]);
  const [input, folder] = dropped.length === 1 ? [dropped[0]!.name, ""] : [FOLDER, `${FOLDER}/`];
  open({ input, files: Object.fromEntries(dropped.map((file) => [folder + file.name, file])) });
}

function openSample(): void {
  fillInSettings(["--model", SAMPLE.model]);
  open({ input: SAMPLE.name, files: { [SAMPLE.name]: new Blob([sample]) } });
  part("capture-tab").focus();
}

/** Opens a sketch's run once it has come, unless another capture has been opened by then. */
export async function openSketchRun(coming: Promise<SketchRun>): Promise<void> {
  const isLatest = openings.begin();
  const run = await coming;
  if (!isLatest()) return;
  const { capture } = run;
  fillInSettings(capture.flags);
  // The name is the title of the command's report, which must tell that it judges only a part.
  const held = heldPart(capture);
  const input = `${run.name}${held ? `, only its ${held}` : ""}.${capture.extension}`;
  const files = { [input]: new Blob([capture.text]) };
  open({ input, files, sketch: { run, settings: `${settings()}` } });
  part("capture-tab").focus();
}

export function setUpCapture(): void {
  part("capture-sample").onclick = openSample;
  part("capture-cancel").onclick = () => show("idle", plainCard("note", "Cancelled."));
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
