// Finds a sketch's wiring: the command reads its traffic as it would an analyser's capture.
import { type Check, Display, type Inferred, run } from "../charlcd.ts";
import type { I2cCapture, LevelCapture } from "./captures.ts";
import { pinName, UNO_PINS } from "./pins.ts";
import type { Wiring } from "./wiring.ts";

/** Names for a capture of an Uno's pins, which tell the command nothing of what a pin is for. */
export const CHANNELS = Array.from({ length: UNO_PINS }, (_, pin) => `pin ${pinName(pin)}`);

/**
 * Returns the wiring that a capture shows, or why it shows none.
 *
 * @param model the user's choice, if any
 * @param used the I2C addresses that the sketch talks to
 */
export function search(
  capture: LevelCapture | I2cCapture,
  now: number,
  model: string | undefined,
  used: Iterable<number>,
): Wiring | string {
  const name = `run.${capture.extension}`;
  const given = model === undefined ? [] : ["--model", model];
  const { status, stdout, stderr } = run(["check", name, "--json", ...given], {
    [name]: capture.text(now),
  });
  if (status === 2) {
    const refusal = stderr.trimEnd().split("\n").at(-1)!.replace(`charlcd: ${name}: `, "");
    // Its list of channels, and its advice on flags, are for a real capture.
    return refusal.split(". Channels: ")[0]!;
  }
  const inferred = (JSON.parse(stdout) as Check).inferred!;
  if ("RS" in inferred.tied) return "it has started a display, but has not sent it any text";
  const flags = [...given, ...moduleFlags(inferred)];
  const display = new Display(flags, { checked: false });
  const standIns = [...used].filter(
    (address) => display.wireNames.length > 0 || !display.answers(address),
  );
  return { flags, pins: pinsOf(inferred), standIns };
}

/** Returns the flags for the module and its bus. The run is repeated from power-up, with no start. */
function moduleFlags({ bus, busOptions, controller, model }: Inferred): string[] {
  const flag = (name: string, value: string | undefined) => (value ? [name, value] : []);
  return [
    ...flag("--bus", bus),
    ...Object.entries(busOptions).flatMap((option) => ["--bus-option", option.join("=")]),
    ...flag("--controller", controller),
    ...flag("--model", model),
  ];
}

function pinsOf({ channels, tied }: Inferred): Wiring["pins"] {
  return Object.fromEntries([
    ...Object.entries(channels).map(([wire, channel]) => [wire, CHANNELS.indexOf(channel)]),
    ...Object.keys(tied).map((wire) => [wire, null]),
  ]);
}
