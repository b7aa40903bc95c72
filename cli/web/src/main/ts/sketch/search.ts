// Finds a sketch's wiring: the command reads its traffic as it would an analyser's capture.
import { Display, run } from "../charlcd.ts";
import type { I2cCapture } from "./captures.ts";
import { CHANNELS, PinHistory } from "./pin-history.ts";
import { pinName } from "./pins.ts";
import { valuesOf, type Wiring } from "./wiring.ts";

/**
 * Returns the wiring that a capture shows, or why it shows none.
 *
 * @param model the user's choice, if any
 * @param used the I2C addresses that the sketch talks to
 */
export function search(
  capture: PinHistory | I2cCapture,
  now: number,
  model: string | undefined,
  used: Iterable<number>,
): Wiring | string {
  const name = `run.${capture.extension}`;
  const given = model === undefined ? [] : ["--model", model];
  const { status, stderr } = run(["render", name, ...given], { [name]: capture.text(now) });
  const lines = stderr.trimEnd().split("\n");
  if (status !== 0) {
    // Its list of channels, and its advice on flags, are for a real capture.
    const refusal = lines
      .at(-1)!
      .replace(`charlcd: ${name}: `, "")
      .replace(/\. Channels: .*/, "");
    return refusal.replace(/\bpin(\d+)/g, (_, pin: string) => `pin ${pinName(Number(pin))}`);
  }
  const inferred = lines.flatMap(announcedFlags);
  const pins = capture instanceof PinHistory ? mapped(valuesOf(inferred, "--map"), capture) : {};
  if (pins.RS === null) return "it has started a display, but has not sent it any text";
  const flags = [...given, ...inferred.filter((_, i) => inferred[i - (i % 2)] !== "--map")];
  const display = new Display(flags, { checked: false });
  const standIns = [...used].filter(
    (address) => display.wireNames.length > 0 || !display.answers(address),
  );
  return { flags, pins, standIns };
}

function mapped(maps: readonly string[], history: PinHistory): Wiring["pins"] {
  const pins: Wiring["pins"] = {};
  for (const pair of maps.flatMap((map) => map.split(","))) {
    const [wire = "", channel = ""] = pair.split("=");
    const pin = CHANNELS.indexOf(channel);
    // For a line that has never moved, any resting pin fits, so the command's choice says nothing.
    if (pin >= 0 && (history.moved >> pin) & 1) pins[wire] = pin;
    else if (wire !== "RW") pins[wire] = null;
  }
  const readWrite = pins.RW ?? history.readWrite(pins);
  return readWrite === undefined ? pins : { ...pins, RW: readWrite };
}

/** Each inference is announced with the flags that say the same. Returns flags and values in turn. */
function announcedFlags(notice: string): string[] {
  const [, said = ""] = /(?:taken as|it suits) (--.*)/.exec(notice) ?? [];
  const flags = said.matchAll(
    /(--(?:map|bus|bus-option|controller|model)) ('[^']*'|[^\s;]*[^\s;,])/g,
  );
  return [...flags].flatMap(([, flag, value]) => [flag!, value!.replaceAll("'", "")]);
}
