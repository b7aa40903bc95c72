// Checks what JavaScript passes in. TeaVM would take any value for the type that Java declares.

const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `the BigInt ${value}`;
  return Object(value) === value ? `a value of type ${kindOf(value)}` : String(value);
}

function refusal(value: unknown, wanted: string, isOfItsType = false): Error {
  return new (isOfItsType ? RangeError : TypeError)(`${shown(value)} is not ${wanted}`);
}

/** A fraction is cut off, as JavaScript's operators on bits do. */
function within(value: number, least: number, below: number, wanted: string): number {
  if (typeof value === "number" && value >= least && value < below) return value;
  throw refusal(value, wanted, typeof value === "number");
}

/** Only the low bits count, as in a register. */
const bits = (value: number, wanted: string): number =>
  within(value, -Number.MAX_VALUE, Infinity, wanted);

/** Java's long ends a little later, and the chip adds its busy times. */
const LAST_TIME_NS = 9e18;

export function time(now: number): number {
  if (Number.isFinite(now) && Math.abs(now) <= LAST_TIME_NS) return now;
  throw refusal(now, "a time in nanoseconds", true);
}

export const word = (levels: number): number =>
  bits(levels, "a word of levels, with one bit for each line");

export const byte = (value: number): number => bits(value, "a byte, from 0 to 255");

/** A scan may go on beyond 127, where nothing answers. */
export const address = (value: number): number => bits(value, "a 7-bit I2C address, from 0 to 127");

export const code = (value: number): number =>
  within(value, 0, 256, "a character's code, from 0 to 255");

export const pixels = (value: number): number =>
  within(value, 1, 2 ** 31, "a width or height in pixels, from 1");

export function ofType<T>(value: T, type: "string" | "boolean" | "function", wanted: string): T {
  if (typeof value !== type) throw refusal(value, wanted);
  return value;
}

export function commandLine(words: readonly string[]): string[] {
  if (!Array.isArray(words))
    throw refusal(words, 'an array of strings, such as ["--model", "20x4"]');
  return Array.from(words, (each: string) =>
    ofType(each, "string", "a string, as each argument must be"),
  );
}

/** Returns the names and values of a plain object. A Map or an array would pass as an empty one. */
export function entries<T>(object: Readonly<Record<string, T>>, wanted: string): [string, T][] {
  if (!["Object", "Module"].includes(kindOf(object))) throw refusal(object, wanted);
  return Object.entries(object);
}

export function content(name: string, file: Uint8Array | string): Int8Array {
  const bytes = typeof file === "string" ? new TextEncoder().encode(file) : file;
  if (!ArrayBuffer.isView(bytes)) {
    throw refusal(bytes, `a string or a Uint8Array, as the file ${shown(name)} must be`);
  }
  return new Int8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
