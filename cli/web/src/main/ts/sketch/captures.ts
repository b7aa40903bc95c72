// Records a run as the files that an analyser would save, for the command to read.

/** More would make the browser struggle with the file's report. */
const MOST_EVENTS = 400_000;

/** Words with their times. A run that is too long keeps its beginning. */
abstract class Capture {
  abstract readonly extension: string;
  /** The time from which events are missing. */
  fullAt: number | undefined;

  protected readonly times: number[] = [];
  protected readonly words: number[] = [];

  get events(): number {
    return this.times.length;
  }

  protected add(now: number, word: number): void {
    if (this.fullAt !== undefined) return;
    this.times.push(now);
    this.words.push(word);
  }

  /** Is called now and then, at moments at which the capture could end. */
  endIfFull(now: number): void {
    if (this.events >= MOST_EVENTS) this.fullAt ??= now;
  }

  /** Returns the file, for a run that has reached a time. */
  abstract text(now: number): string;
}

/** The levels of some channels, as a VCD. */
export class LevelCapture extends Capture {
  readonly extension = "vcd";
  /** The channels that have changed. */
  moved = 0;

  /** @param names of each bit's channel; a bit without a name is left out */
  constructor(
    private readonly names: readonly (string | undefined)[],
    private levels: number,
  ) {
    super();
    this.add(0, levels);
  }

  set(now: number, levels: number): void {
    if (levels !== this.levels) {
      this.moved |= levels ^ this.levels;
      this.add(now, (this.levels = levels));
    }
  }

  text(now: number): string {
    const channels = this.names.flatMap((name, bit) =>
      name === undefined ? [] : [{ name, bit, id: String.fromCharCode(65 + bit) }],
    );
    const lines = ["$timescale 1 ns $end"];
    lines.push(...channels.map(({ name, id }) => `$var wire 1 ${id} ${name} $end`));
    lines.push("$enddefinitions $end");
    this.words.forEach((levels, i) => {
      const changed = i === 0 ? -1 : levels ^ this.words[i - 1]!;
      let line = `#${this.times[i]}`;
      for (const { bit, id } of channels) {
        if ((changed >> bit) & 1) line += ` ${(levels >> bit) & 1}${id}`;
      }
      lines.push(line);
    });
    return `${lines.join("\n")}\n#${this.fullAt ?? now}\n`;
  }
}

// The word of an I2C event, above its byte or address.
const ADDRESS = 1 << 8;
const READING = 1 << 9;
const ANSWERED = 1 << 10;
const STOP = 1 << 11;

/** The traffic on I2C, as the table that Saleae's Logic 2 exports. */
export class I2cCapture extends Capture {
  readonly extension = "csv";

  call(now: number, address: number, reading: boolean, answered: boolean): void {
    this.add(now, ADDRESS | address | (reading ? READING : 0) | (answered ? ANSWERED : 0));
  }

  data(now: number, value: number): void {
    this.add(now, value);
  }

  stop(now: number): void {
    this.add(now, STOP);
  }

  text(): string {
    const rows = this.words.map((word, i) => {
      const time = (this.times[i]! / 1e9).toFixed(9);
      const byte = hexByte(word & 0xff);
      const [answered, reading] = [(word & ANSWERED) !== 0, (word & READING) !== 0];
      if (word & STOP) return `I2C,stop,${time},0,,,,\n`;
      if (word & ADDRESS) return `I2C,address,${time},0,${answered},${byte},${reading},\n`;
      return `I2C,data,${time},0,true,,,${byte}\n`;
    });
    return `name,type,start_time,duration,ack,address,read,data\n${rows.join("")}`;
  }
}

export const hexByte = (value: number): string =>
  `0x${value.toString(16).toUpperCase().padStart(2, "0")}`;
