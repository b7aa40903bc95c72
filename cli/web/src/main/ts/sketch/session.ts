import type { SketchCheck } from "java";
import { Display } from "../charlcd.ts";
import { LevelCapture } from "./captures.ts";
import { javaDisplays } from "../java-displays.ts";
import { type DisplayCircuit, I2cDisplay, WiredDisplay } from "./circuits.ts";
import { Listener } from "./listener.ts";
import { CHANNELS, search } from "./search.ts";
import { type Circuit, type Controls, Uno } from "./uno.ts";
import type { Wiring } from "./wiring.ts";

/** A driver that reads an expander back only gets on with the right kind, so each has a turn. */
const EXPANDERS = ["pcf8574", "mcp23008", "mcp23017"];

// How long new traffic is left to grow before it is searched. Each search in vain doubles that.
const FIRST_WAIT_NS = 500e6;
const LONGEST_WAIT_NS = 8e9;

/** No driver starts a display with fewer changes of its pins, or fewer bytes. */
const FEWEST_EVENTS = 10;

/** The step in which the end of a byte is looked for: less than the chip needs after each. */
const NIBBLE_NS = 10e3;

/** A driver that takes longer over a byte has lost count. */
const LONGEST_BYTE_NS = 100e6;

/** A display that is wired to the Uno. */
export interface Connection {
  wiring: Wiring;
  display: Display;
  circuit: DisplayCircuit;
  /** The flags with which the command reads the circuit's capture as this display saw it. */
  flags: string[];
  lasting: SketchCheck;
}

/**
 * A sketch on an Uno. With no wiring given, it runs without a display until its traffic shows one,
 * and then starts again with that display wired up.
 */
export class Session {
  uno!: Uno;
  connection: Connection | undefined;
  /** Why the traffic so far shows no display; empty before the first search. */
  refusal = "";

  /** Whether a wiring was found in which a line has not moved yet, and so is taken as grounded. */
  private isPartial = false;
  private listener: Listener | undefined;
  private pins!: LevelCapture;
  private expander = 0;
  private waitNs = FIRST_WAIT_NS;
  private searchAt = Infinity;
  private searched = 0;
  /** When the display was last seen between two bytes. */
  private wholeAt = 0;

  /** @param model for a wiring that is to be found; by default the size that the text suits */
  constructor(
    private readonly flash: Uint16Array,
    private readonly controls: Controls,
    private readonly model: string | undefined,
    wiring?: Wiring,
  ) {
    this.powerUp(wiring);
  }

  run(durationNs: number): void {
    this.uno.run(durationNs);
    if (this.connection) this.finishByte(this.connection);
    const now = this.uno.now;
    if (!this.listener && !this.isPartial) return;
    this.pins.endIfFull(now);
    this.listener?.capture.endIfFull(now);
    if (now >= this.searchAt) {
      this.searchAt = Infinity;
      this.searched = this.evidence();
      this.search();
    } else if (this.searchAt === Infinity && this.evidence() !== this.searched) {
      this.searchAt = now + this.waitNs;
    }
  }

  /** Runs on to where the run could end, so that the driver is not blamed for where it was cut. */
  private finishByte({ display, circuit }: Connection): void {
    const { uno } = this;
    if (!display.awaitsNibble) this.wholeAt = uno.now;
    while (display.awaitsNibble && uno.now < this.wholeAt + LONGEST_BYTE_NS) uno.run(NIBBLE_NS);
    display.runUntil(uno.now);
    circuit.capture.endIfFull(uno.now);
  }

  /** Returns a number that changes when there is something new to search. */
  private evidence(): number {
    return this.listener ? this.pins.events + this.listener.capture.events : this.pins.moved;
  }

  private search(): void {
    const { listener, connection, uno } = this;
    const used = listener?.used ?? connection?.wiring.standIns ?? [];
    const refusals: string[] = [];
    for (const capture of listener ? [listener.capture, this.pins] : [this.pins]) {
      if (capture.events < FEWEST_EVENTS) continue;
      const found = search(capture, uno.now, this.model, used);
      if (typeof found !== "string") return this.adopt(found);
      refusals.push(found);
    }
    if (listener?.hasRead && this.expander + 1 < EXPANDERS.length) {
      this.expander++;
      this.powerUp(undefined);
    } else if (listener) {
      this.refusal = refusals.join("; ") || "it has hardly moved a pin, and has not used I2C";
      this.waitNs = Math.min(2 * this.waitNs, LONGEST_WAIT_NS);
    }
  }

  private adopt(wiring: Wiring): void {
    this.isPartial = Object.values(wiring.pins).includes(null);
    this.waitNs = FIRST_WAIT_NS;
    if (JSON.stringify(wiring.pins) !== JSON.stringify(this.connection?.wiring.pins)) {
      this.powerUp(wiring, this.uno.now);
    }
  }

  private powerUp(wiring: Wiring | undefined, foundAt?: number): void {
    let circuit: Circuit;
    const uno = (this.uno = new Uno(this.flash, () => circuit, this.controls));
    const pins = (this.pins = new LevelCapture(CHANNELS, 0));
    this.searched = this.wholeAt = 0;
    if (wiring) {
      const flags = [...wiring.flags, "--power-on", "0"];
      const display = new Display(flags);
      const own = (circuit =
        display.wireNames.length > 0
          ? new WiredDisplay(uno, display, wiring.pins, wiring.standIns)
          : new I2cDisplay(uno, display, wiring.standIns));
      const lasting = javaDisplays.get(display)!.sketchCheck(foundAt ?? NaN);
      this.connection = { wiring, display, circuit: own, flags, lasting };
      this.listener = undefined;
    } else {
      circuit = this.listener = new Listener(uno, EXPANDERS[this.expander]!);
    }
    if (this.listener || this.isPartial) uno.onPins = () => pins.set(uno.now, uno.levels);
  }
}
