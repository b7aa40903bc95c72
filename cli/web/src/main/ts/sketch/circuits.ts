// The displays that can hang on an Uno: on its pins, or on its I2C bus.
import { type Display, Pins } from "../charlcd.ts";
import { I2cCapture, LevelCapture } from "./captures.ts";
import type { I2cDevices } from "./twi.ts";
import type { Circuit, Uno } from "./uno.ts";
import type { Wiring } from "./wiring.ts";

export interface DisplayCircuit extends Circuit {
  readonly capture: LevelCapture | I2cCapture;
  /** Whether E has moved, or a byte has gone to the display's address. */
  readonly reached: boolean;
  /** The I2C addresses that were called and did not answer. */
  readonly unanswered: ReadonlySet<number>;
  /** Whether the sketch keeps calling one of them, as a display's driver would, and not the display. */
  readonly isIgnored: boolean;
}

/** A scan calls each address once, and a sensor is set up with fewer calls than this. */
const CALLS_OF_A_START = 16;

const DATA_LINES = 8;

/** A display whose bus is a set of wires: the module's own pins, or a shift register's. */
export class WiredDisplay implements DisplayCircuit {
  readonly capture: LevelCapture;
  readonly unanswered = new Set<number>();
  readonly isIgnored = false;
  readonly i2c: I2cDevices = {
    call: (address) => {
      if (!this.standIns.includes(address)) this.unanswered.add(address);
      return this.standIns.includes(address);
    },
    write: () => {},
    read: () => 0,
    stop: () => {},
  };
  low = 0;
  high = 0;

  private readonly wires: { bit: number; pin: number }[];
  private readonly dataWires: { bit: number; pin: number }[];
  /** The wires that are high while no output drives them. */
  private readonly pulledUp: number;
  private readonly hostDrives: number;
  private readonly strobes: number;
  private levels: number;

  constructor(
    private readonly uno: Uno,
    private readonly display: Display,
    pins: Wiring["pins"],
    private readonly standIns: readonly number[],
  ) {
    const names = display.wireNames;
    const isParallel = names.includes("HOST_DRIVES");
    this.wires = Object.entries(pins).flatMap(([name, pin]) =>
      pin === null ? [] : [{ bit: names.indexOf(name), pin }],
    );
    this.dataWires = this.wires.filter(({ bit }) => isParallel && bit < DATA_LINES);
    this.hostDrives = isParallel ? 1 << names.indexOf("HOST_DRIVES") : 0;
    this.strobes = isParallel ? Pins.E | Pins.E2 : -1;
    // The chip pulls up all its pins but E, and an R/W that has no pin is tied to ground. A shift
    // register's spare wire is its reset, which is tied high.
    const isPulledUp = (name: string) =>
      isParallel ? /^(D\d|RS)$/.test(name) || (name === "RW" && name in pins) : !(name in pins);
    this.pulledUp = names.reduce(
      (word, name, bit) => (isPulledUp(name) && pins[name] !== null ? word | (1 << bit) : word),
      0,
    );
    this.levels = this.pulledUp;
    display.initialWires(0, this.levels);
    const recorded = names.map((name) =>
      name in pins || name === "HOST_DRIVES" ? name : undefined,
    );
    this.capture = new LevelCapture(recorded, this.levels);
  }

  get reached(): boolean {
    return (this.capture.moved & this.strobes) !== 0;
  }

  pins(): void {
    const uno = this.uno;
    let levels = this.pulledUp;
    for (const { bit, pin } of this.wires) {
      if ((uno.levels >> pin) & 1) levels |= 1 << bit;
      else if ((uno.outputs >> pin) & 1) levels &= ~(1 << bit);
    }
    for (const { pin } of this.dataWires) {
      if ((uno.outputs >> pin) & 1) levels |= this.hostDrives;
    }
    // While the chip is read, its answer can change by itself.
    if (levels === this.levels && (this.low | this.high) === 0) return;
    this.levels = levels;
    const answer = this.display.wires(uno.now, levels);
    this.low = this.high = 0;
    for (const { bit, pin } of this.dataWires) {
      if (((answer >> (16 + bit)) & 1) === 0) continue;
      if ((answer >> bit) & 1) {
        this.high |= 1 << pin;
      } else {
        this.low |= 1 << pin;
        if ((levels & this.hostDrives) === 0) levels &= ~(1 << bit);
      }
    }
    this.capture.set(uno.now, levels);
  }
}

/** A display behind a backpack, or with I2C of its own. */
export class I2cDisplay implements DisplayCircuit, I2cDevices {
  readonly capture = new I2cCapture();
  readonly unanswered = new Set<number>();
  readonly i2c = this;
  readonly low = 0;
  readonly high = 0;
  reached = false;

  private inVain = { address: -1, calls: 0 };
  private mostInVain = 0;

  constructor(
    private readonly uno: Uno,
    private readonly display: Display,
    private readonly standIns: readonly number[],
  ) {}

  get isIgnored(): boolean {
    return !this.reached && this.mostInVain >= CALLS_OF_A_START;
  }

  pins(): void {}

  call(address: number, reading: boolean): boolean {
    const answered = this.standIns.includes(address) || this.display.answers(address);
    this.capture.call(this.uno.now, address, reading, answered);
    if (!answered) {
      this.unanswered.add(address);
      if (address !== this.inVain.address) this.inVain = { address, calls: 0 };
      this.mostInVain = Math.max(this.mostInVain, ++this.inVain.calls);
      // The display ignores it, but its checks hear that the call was in vain.
      this.display.write(this.uno.now, address, 0);
    }
    return answered;
  }

  write(address: number, value: number): void {
    this.capture.data(this.uno.now, value);
    if (!this.standIns.includes(address)) {
      this.reached = this.display.write(this.uno.now, address, value) || this.reached;
    }
  }

  read(address: number): number {
    const value = this.standIns.includes(address) ? 0 : this.display.read(this.uno.now, address);
    this.capture.data(this.uno.now, value);
    return value;
  }

  stop(): void {
    this.capture.stop(this.uno.now);
    this.display.stop(this.uno.now);
  }
}
