import { Display } from "../charlcd.ts";
import { hexByte, I2cCapture } from "./captures.ts";
import type { I2cDevices } from "./twi.ts";
import type { Circuit, Uno } from "./uno.ts";

/**
 * Takes the place of a display whose wiring is not known yet, so that the sketch gets on: the busy
 * flag is never set, and every I2C address answers.
 */
export class Listener implements Circuit, I2cDevices {
  readonly capture = new I2cCapture();
  readonly i2c = this;
  readonly high = 0;
  low = 0;
  /** The addresses that were more than probed. */
  readonly used = new Set<number>();
  /** Whether the sketch has read from an expander, so that its kind matters. */
  hasRead = false;

  private readonly expanders = new Map<number, Display | undefined>();
  private wereOutputs = 0;

  /** @param expander the bus that answers reads, at the addresses that it can have */
  constructor(
    private readonly uno: Uno,
    private readonly expander: string,
  ) {}

  /** An output that has become an input is a data line, on which the flag is about to be read. */
  pins(): void {
    this.wereOutputs |= this.uno.outputs;
    this.low = this.wereOutputs & ~this.uno.outputs;
  }

  call(address: number, reading: boolean): boolean {
    this.capture.call(this.uno.now, address, reading, true);
    return true;
  }

  write(address: number, value: number): void {
    this.capture.data(this.uno.now, value);
    this.use(address)?.write(this.uno.now, address, value);
  }

  read(address: number): number {
    const value = this.use(address)?.read(this.uno.now, address);
    this.hasRead ||= value !== undefined;
    this.capture.data(this.uno.now, value ?? 0);
    return value ?? 0;
  }

  stop(): void {
    this.capture.stop(this.uno.now);
    for (const expander of this.expanders.values()) expander?.stop(this.uno.now);
  }

  private use(address: number): Display | undefined {
    if (!this.used.has(address)) {
      this.used.add(address);
      const flags = ["--bus", this.expander, "--bus-option", `address=${hexByte(address)}`];
      try {
        this.expanders.set(address, new Display([...flags, "--untimed"], { checked: false }));
      } catch {
        // Such a chip cannot have this address.
      }
    }
    return this.expanders.get(address);
  }
}
