/** How a display hangs on an Uno. */
export interface Wiring {
  /** The command's flags for the module and its bus, such as `--bus pcf8574`. */
  flags: string[];
  /** The Uno's pin for each wire of the bus, such as RS, or null for ground. None on I2C. */
  pins: Record<string, number | null>;
  /** Other I2C addresses that the sketch talks to. A stand-in answers there, and reads as 0. */
  standIns: number[];
}

/** Returns the values that some flags give for one of them. */
export const valuesOf = (flags: readonly string[], flag: string): string[] =>
  flags.filter((_, i) => flags[i - 1] === flag);
