// charlcd for JavaScript. All the work is done by the Java code; this gives it JavaScript's manners.
import * as java from "java";
import * as valid from "./arguments.ts";
import { javaDisplays } from "./java-displays.ts";

/** The bits of a word of pins. D0 to D7 are bits 0 to 7. */
export const Pins = {
  DATA: 0xff,
  RS: 1 << 8,
  RW: 1 << 9,
  E: 1 << 10,
  E2: 1 << 11,
  /** One bit for each data line that is driven: by the host in a call, by the chip in a result. */
  DRIVEN: 0xff << 16,
} as const;

export interface Finding {
  rule: string;
  severity: "error" | "warning" | "note";
  timeNs: number;
  count: number;
  controller: number;
  measuredNs?: number;
  limitNs?: number;
  message: string;
  cure: string;
}

/** The object of `charlcd check --json`. */
export interface Check {
  findings: Finding[];
  cause?: Finding & { wires?: string[] };
  /** The rows as they would be without the cause. */
  meant?: string[];
  /** From the command only, since a {@link Display} is told its setup. */
  inferred?: Inferred;
}

/** What the command worked out from its input. What was given, or is the default, is left out. */
export interface Inferred {
  /** The channel of each wire that was found, as `--map` takes it. */
  channels: Record<string, string>;
  /** The level of each wire that never moves, so that its channel is unknown. */
  tied: Record<string, 0 | 1>;
  bus?: string;
  busOptions: Record<string, string>;
  controller?: string;
  start?: string;
  /** The size that the text suits. It is among the flags only with `--model auto`. */
  model?: string;
  /** Whether the evidence is thin, or another setup fits about as well. */
  guess: boolean;
  /** The flags that say the same, word by word, in place of any given ones of the same names. */
  flags: string[];
}

/** The object of the `json` renderer. */
export interface Screen {
  model: string;
  rom: string;
  timeNs: number;
  rows: string[];
  codes: string[];
  cgram: string;
  displayOn: boolean;
  backlight: boolean;
  [field: string]: unknown;
}

/** A glyph of a character ROM. */
export interface Glyph {
  code: number;
  /** The character that it shows, if Unicode has one. */
  text: string | undefined;
  /** Eight rows from the top, with the leftmost dot in bit 4. */
  rows: number[];
}

export interface Result {
  /** 0 fine, 1 errors found by `check`, 2 bad usage or input. */
  status: number;
  stdout: string;
  stderr: string;
  /** The files that the command wrote, as with `-o`. */
  files: Record<string, Uint8Array>;
}

/** All runs share one file system. */
let isRunning = false;

/**
 * Runs a line of the charlcd command, such as `["check", "capture.vcd", "--json"]`.
 *
 * @param files all the files that it can read, by name
 * @param progress hears of the fraction that is done, or NaN if that is unknown
 */
export function run(
  args: readonly string[],
  files: Readonly<Record<string, Uint8Array | string>> = {},
  progress: (fraction: number) => void = () => {},
): Result {
  const words = valid.commandLine(args);
  const given = valid.entries(files, "an object with each file under its name");
  valid.ofType(progress, "function", "a function that hears of the progress");
  if (isRunning) throw new Error("run() cannot be called while it is running");
  const result: Result = { status: 0, stdout: "", stderr: "", files: {} };
  // The command would catch what the listener throws, and call it an error of its own.
  const thrown: unknown[] = [];
  const tell = (fraction: number): void => {
    try {
      if (thrown.length === 0) progress(fraction);
    } catch (error) {
      thrown.push(error);
    }
  };
  isRunning = true;
  try {
    for (const [name, file] of given) java.put(name, valid.content(name, file));
    result.status = java.run(
      words,
      tell,
      (out, err) => Object.assign(result, { stdout: new TextDecoder().decode(out), stderr: err }),
      (name, content) => (result.files[name] = new Uint8Array(content)),
    );
  } finally {
    isRunning = false;
    java.deleteFiles();
  }
  if (thrown.length > 0) throw thrown[0];
  return result;
}

/** The pixels of a whole module, in the middle of a transparent rectangle. */
export interface Picture {
  /** Red, green, blue and alpha, row after row, as `ImageData` takes them. Always the same array. */
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
  /** Draws the display with its dots settled, and returns whether a pixel has changed. */
  draw(): boolean;
  /** The same, but the dots move at the pace of the real glass since the last picture. */
  fade(): boolean;
}

/**
 * One module. Each call gives the host's time in nanoseconds, which must not go backwards. A call
 * that is refused throws an `Error` and changes nothing.
 */
export class Display {
  readonly #lcd: java.Lcd;

  /**
   * @param flags those of the command, such as `["--model", "20x4", "--bus", "pcf8574"]`
   * @param options `checked: false` is faster, and does without {@link check}
   */
  constructor(flags: readonly string[] = [], options: { checked?: boolean } = {}) {
    valid.entries(options, "an object of options, such as { checked: false }");
    const { checked = true } = options;
    valid.ofType(checked, "boolean", "true or false, as the option checked must be");
    this.#lcd = java.display(valid.commandLine(flags), checked);
    javaDisplays.set(this, this.#lcd);
  }

  /** Sets every pin, as a word of {@link Pins}. Returns the data lines, and which the chip drives. */
  pins(now: number, levels: number): number {
    return this.#lcd.pins(valid.time(now), valid.word(levels));
  }

  /** The names of the bus's wires, such as a shift register's, lowest bit first. None on I2C. */
  get wireNames(): string[] {
    return this.#lcd.wireNames();
  }

  /** Sets the bus's wires, and returns what it drives back. */
  wires(now: number, levels: number): number {
    return this.#lcd.wires(valid.time(now), valid.word(levels));
  }

  /** Sets the levels that the bus's wires had from the start, which makes no edge. */
  initialWires(now: number, levels: number): void {
    this.#lcd.initialWires(valid.time(now), valid.word(levels));
  }

  /** Returns whether a 7-bit I2C address would be acknowledged now; on another bus, false. */
  answers(address: number): boolean {
    return this.#lcd.answers(valid.address(address));
  }

  /** Writes one byte on I2C, at the time of its acknowledge. Returns whether the address answered. */
  write(now: number, address: number, value: number): boolean {
    return this.#lcd.write(valid.time(now), valid.address(address), valid.byte(value));
  }

  /** Reads one byte on I2C, or returns -1 if the address does not answer. */
  read(now: number, address: number): number {
    return this.#lcd.read(valid.time(now), valid.address(address));
  }

  /** Ends an I2C transaction, at a STOP or a repeated START. */
  stop(now: number): void {
    this.#lcd.stop(valid.time(now));
  }

  /** Lets time pass. The screen, the pictures and the check are of the time of the latest call. */
  runUntil(now: number): void {
    this.#lcd.runUntil(valid.time(now));
  }

  /** Takes the present to be another time, as when the host is reset and the module is not. */
  restartClock(now: number): void {
    this.#lcd.restartClock(valid.time(now));
  }

  /** Injects a fault, spelt as for `--fault`: at once, unless it has a time, as `glitch@80ms` does. */
  inject(fault: string): void {
    this.#lcd.inject(valid.ofType(fault, "string", "a fault, such as stuck:D6=low"));
  }

  /** Whether half a byte has been sent. A check would then find that the run ends there. */
  get awaitsNibble(): boolean {
    return this.#lcd.awaitsNibble();
  }

  screen(): Screen {
    return JSON.parse(this.#lcd.screenJson()) as Screen;
  }

  /** Returns the findings and their cause, as if the run ended now. */
  check(): Check {
    return JSON.parse(this.#lcd.checkJson()) as Check;
  }

  /** Returns the glyph of a code from 0 to 255 in the module's ROM. */
  glyph(code: number): Glyph {
    const codePoint = this.#lcd.codePoint(valid.code(code));
    return {
      code,
      text: codePoint < 0 ? undefined : String.fromCodePoint(codePoint),
      rows: Array.from({ length: 8 }, (_, row) => this.#lcd.glyphRow(code, row)),
    };
  }

  /** @param options of the `png` renderer: style, theme, backlight, vop and temperature */
  picture(width: number, height: number, options: Readonly<Record<string, string>> = {}): Picture {
    const pairs = valid.entries(options, 'an object of options, such as { theme: "grey" }');
    for (const [name, value] of pairs)
      valid.ofType(value, "string", `a string, as the option ${name} must be`);
    const picture = this.#lcd.picture(valid.pixels(width), valid.pixels(height), pairs.flat());
    const argb = picture.pixels();
    const rgba = new Uint8ClampedArray(4 * argb.length);
    const draw = (settled: boolean): boolean => {
      const changed = picture.draw(settled);
      if (changed) swapRedAndBlue(argb, new Int32Array(rgba.buffer));
      return changed;
    };
    return { rgba, draw: () => draw(true), fade: () => draw(false) };
  }
}

function swapRedAndBlue(from: Int32Array, to: Int32Array): void {
  for (let i = 0; i < from.length; i++) {
    const pixel = from[i]!;
    to[i] = (pixel & 0xff00ff00) | ((pixel >> 16) & 0xff) | ((pixel & 0xff) << 16);
  }
}
