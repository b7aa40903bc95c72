/** The flash of an ATmega328P. */
const FLASH_BYTES = 32 * 1024;

// The types of an Intel HEX record.
const DATA = 0;
const END = 1;
const SEGMENT = 2;
const UPPER_ADDRESS = 4;
const LAST_TYPE = 5;

const HOW_TO_EXPORT = "in the Arduino IDE, choose Sketch, Export Compiled Binary";

/** Returns the flash that an Intel HEX file fills, or throws an error that names the line. */
export function readHex(name: string, content: Uint8Array): Uint16Array {
  const flash = new Uint8Array(FLASH_BYTES).fill(0xff);
  let base = 0;
  let hasStart = false;
  let isFirst = true;
  for (const [index, text] of decode(content)
    .split(/\r\n|\r|\n/)
    .entries()) {
    const refusal = (cause: string) => new Error(`${name}: line ${index + 1}: ${cause}`);
    const line = text.trim();
    if (line === "") continue;
    if (isFirst && !line.startsWith(":")) {
      throw new Error(`${name}: this is not a .hex file; ${HOW_TO_EXPORT}`);
    }
    isFirst = false;
    if (!/^:(?:[\da-f]{2}){5,260}$/i.test(line)) {
      throw refusal("this is not a colon and pairs of hex digits; export the sketch again");
    }
    const record = Uint8Array.from(line.match(/\w\w/g)!, (pair) => parseInt(pair, 16));
    const fields = new DataView(record.buffer);
    const [data, type] = [record.subarray(4, -1), fields.getUint8(3)];
    const sum = record.reduce((total, byte) => total + byte);
    if (data.length !== fields.getUint8(0) || sum % 256 !== 0) {
      throw refusal("its length or its checksum is wrong; export the sketch again");
    }
    if (type === DATA) {
      const address = base + fields.getUint16(1);
      if (address + data.length > FLASH_BYTES) {
        throw refusal("it lies beyond the 32 KB of an Uno; choose the board Arduino Uno");
      }
      flash.set(data, address);
      hasStart ||= address === 0 && data.length > 0;
    } else if (type === END) {
      if (!hasStart) throw new Error(`${name}: it has no program at address 0; ${HOW_TO_EXPORT}`);
      return new Uint16Array(flash.buffer);
    } else if ((type === SEGMENT || type === UPPER_ADDRESS) && data.length === 2) {
      base = fields.getUint16(4) * (type === SEGMENT ? 0x10 : 0x10000);
    } else if (type === SEGMENT || type === UPPER_ADDRESS || type > LAST_TYPE) {
      throw refusal("Intel HEX has no such record");
    }
  }
  throw new Error(`${name}: ${isFirst ? "it is empty" : "it is cut off"}; ${HOW_TO_EXPORT}`);
}

/** A file that has been through a Windows editor may be in UTF-16. */
function decode(content: Uint8Array): string {
  const [first, second] = content;
  const isLittle = (first === 0xff && second === 0xfe) || second === 0;
  const isBig = (first === 0xfe && second === 0xff) || first === 0;
  return new TextDecoder(isLittle ? "utf-16le" : isBig ? "utf-16be" : "utf-8").decode(content);
}
