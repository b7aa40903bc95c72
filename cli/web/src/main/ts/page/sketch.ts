// The third way in: a sketch, which runs on an Uno with the display beside it.
import backpackSample from "../../sample/backpack.hex";
import parallelSample from "../../sample/parallel.hex";
import type { SketchView } from "../messages.ts";
import { Background } from "./background.ts";
import { heldPart, openSketchRun, type SketchRun } from "./capture.ts";
import { readControls, setUpControls } from "./controls.ts";
import { find, part, plainCard, save, say } from "./dom.ts";
import { openTab } from "./tabs.ts";
import { verdictCards } from "./verdict.ts";
import * as wiringForm from "./wiring-form.ts";

const SERIAL_CHARACTERS = 20_000;
const WIDEST_PICTURE = 1200;

/** Timers are not exact, so a little less still counts as real time. */
const REAL_TIME = 0.95;

const model = find("sketch-model", HTMLSelectElement);
const canvas = find("module", HTMLCanvasElement);
const serial = part("serial");

let file: File | undefined;
let background: Background | undefined;
let paused = false;
let isUsersWiring = false;
let decoder = new TextDecoder();
const shown = { wiring: "", verdict: "" };

function steer(): void {
  const pixels = Math.round(part("bench").clientWidth * devicePixelRatio);
  const width = Math.min(pixels || canvas.width, WIDEST_PICTURE);
  void background?.ask("steer", { controls: readControls(), paused, width });
}

function pause(now: boolean): void {
  paused = now;
  say(part("pause"), paused ? "Go on" : "Pause");
  steer();
}

function refuse(reason: string): void {
  background?.end();
  background = undefined;
  part("sketch-run").hidden = true;
  part("sketch-remarks").replaceChildren(plainCard("error", reason));
}

async function start(): Promise<void> {
  if (!file) return;
  try {
    const size = model.value || undefined;
    const wiring = wiringForm.chosenWiring(size);
    isUsersWiring = wiring !== undefined;
    background?.end();
    background = new Background({ view: show, failure: refuse });
    part("sketch-remarks").replaceChildren();
    part("sketch-run").hidden = false;
    say(part("sketch-name"), file.name);
    showSearch("");
    part("bench").scrollIntoView({ block: "nearest" });
    pause(false);
    await background.ask("start", { file, model: size, wiring });
  } catch (error) {
    refuse((error as Error).message);
  }
}

function showSearch(refusal: string): void {
  canvas.hidden = part("sketch-found").hidden = true;
  part("sketch-searching").hidden = false;
  part("findings").replaceChildren();
  shown.wiring = shown.verdict = "";
  const advice = "If the sketch waits for a button, press it. You can also set the wiring above.";
  say(part("wiring"), refusal && `No display so far: ${refusal}. ${advice}`);
}

function pace(speed: number | undefined): string {
  if (paused) return ", paused";
  if (speed === undefined) return "";
  return speed >= REAL_TIME
    ? ", in real time"
    : `, ${(1 / speed).toFixed(1)} times slower than life`;
}

function show(view: SketchView): void {
  const { wiring, picture, verdict, speed } = view;
  say(part("clock"), `${(view.nowNs / 1e9).toFixed(1)} s${pace(speed)}`);
  showSerial(view);
  if (!wiring) return showSearch(view.refusal);
  if (shown.wiring !== (shown.wiring = JSON.stringify(wiring))) {
    const words = wiringForm.describeWiring(wiring);
    const caveat = "If yours is wired otherwise, or has another address, set that above.";
    const found = `Found from the traffic: ${words} ${caveat}`;
    say(part("wiring"), isUsersWiring ? `Wired as you set it: ${words}` : found);
    if (!isUsersWiring) wiringForm.offerWiring(wiring);
    canvas.hidden = part("sketch-found").hidden = false;
    part("sketch-searching").hidden = true;
  }
  if (picture) {
    Object.assign(canvas, { width: picture.width, height: picture.height });
    canvas.getContext("2d")!.putImageData(picture, 0, 0);
  }
  if (!verdict) return;
  canvas.ariaLabel = verdict.screen.displayOn ? verdict.screen.rows.join("\n") : "switched off";
  const cards = verdictCards(verdict);
  if (shown.verdict !== (shown.verdict = cards.map((card) => card.textContent).join())) {
    part("findings").replaceChildren(...cards);
  }
}

function showSerial({ isNew, serial: bytes }: SketchView): void {
  if (isNew) [serial.textContent, decoder] = ["", new TextDecoder()];
  if (bytes.length === 0) return;
  const follows = serial.scrollHeight - serial.scrollTop - serial.clientHeight < 20;
  const more = decoder.decode(new Uint8Array(bytes), { stream: true }).replaceAll("\r", "");
  serial.textContent = (serial.textContent + more).slice(-SERIAL_CHARACTERS);
  if (follows) serial.scrollTop = serial.scrollHeight;
}

/** Pauses the sketch, and returns its run. The buttons that call it show only while one runs. */
async function takeRun(): Promise<SketchRun> {
  const name = file!.name.replace(/\.hex$/i, "");
  pause(true);
  return { name, capture: await background!.ask("capture", undefined) };
}

async function saveRun(): Promise<void> {
  const { name, capture } = await takeRun();
  const held = heldPart(capture);
  const cut = `The run is too long to keep, so this is its ${held}.`;
  part("sketch-remarks").replaceChildren(...(held ? [plainCard("note", cut)] : []));
  save(`${name}.${capture.extension}`, new Blob([capture.text]));
}

/** Opens a sketch. A wiring that was set before the first is for it; another was for the last. */
export function openSketch(opened: File): void {
  if (file) wiringForm.resetWiringForm();
  file = opened;
  openTab("sketch");
  void start();
}

export function setUpSketch(): void {
  wiringForm.setUpWiringForm();
  setUpControls(steer);
  for (const [name, hex] of Object.entries({
    parallel: parallelSample,
    backpack: backpackSample,
  })) {
    part(`${name}-sample`).onclick = () => {
      model.value = "";
      wiringForm.resetWiringForm();
      openSketch(new File([hex], `${name}.hex`));
    };
  }
  const form = find("sketch-form", HTMLFormElement);
  form.onsubmit = (event) => {
    event.preventDefault();
    void start();
  };
  model.onchange = () => form.requestSubmit();
  part("pause").onclick = () => pause(!paused);
  part("to-report").onclick = () => openSketchRun(takeRun());
  part("save-run").onclick = saveRun;
  new ResizeObserver(steer).observe(part("bench"));
}
