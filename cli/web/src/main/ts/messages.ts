// What the page and its workers say to each other.
import type { Check, Glyph, Result, Screen } from "./charlcd.ts";
import type { Controls } from "./sketch/uno.ts";
import type { Wiring } from "./sketch/wiring.ts";

/** A command line, with the files that it reads. */
export interface Job {
  args: string[];
  files: Record<string, Blob>;
}

/** What a worker can be asked to do: the request, and what it answers with. */
export interface Questions {
  run: [Job, Result];
  glyphs: [rom: string, Glyph[]];
  /** Starts a sketch, of which the worker then sends views. */
  start: [{ file: File; model: string | undefined; wiring: Wiring | undefined }, void];
  steer: [Steering, void];
  capture: [void, SketchCapture];
  /** Makes the report of a sketch's run, as HTML. */
  report: [{ name: string; capture: SketchCapture }, string];
}

export interface Steering {
  controls: Controls;
  paused: boolean;
  /** The width of the picture, in the screen's pixels. */
  width: number;
}

/** A sketch's run so far, as a file for the command. */
export interface SketchCapture {
  extension: string;
  text: string;
  /** Whether it is a table of I2C traffic without rows. Pins always have their first levels. */
  isEmpty: boolean;
  flags: string[];
  /** The time at which the text ends. The run may have gone on, until `nowNs`. */
  heldUntil: number;
  nowNs: number;
  /** That of the whole run, as the report takes it. */
  verdict: string;
}

/** What is said of a sketch's display. */
export interface SketchVerdict {
  screen: Screen;
  check: Check;
  /** Whether the sketch has printed nothing so far, and may well be about to. */
  isStarting: boolean;
  reached: boolean;
  unanswered: number[];
}

/** The state of a sketch. The parts that cost more are sent less often. */
export interface SketchView {
  nowNs: number;
  /** The sketch's time over the real time, of late; undefined until it has been measured. */
  speed: number | undefined;
  /** Whether the Uno has been powered up since the last view. */
  isNew: boolean;
  serial: number[];
  refusal: string;
  wiring: Wiring | undefined;
  picture?: ImageData;
  verdict?: SketchVerdict;
}

export type Request = {
  [Name in keyof Questions]: { id: number; name: Name; request: Questions[Name][0] };
}[keyof Questions];

export type Message =
  | { id: number; answer: unknown }
  | { id: number; error: string }
  | { progress: number }
  | { view: SketchView }
  /** The sketch has stopped by itself. */
  | { failure: string };
