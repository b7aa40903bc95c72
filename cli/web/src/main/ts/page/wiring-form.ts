// Shows a sketch's wiring, and lets the user set it by the Uno's pin numbers.
import { hexByte } from "../sketch/captures.ts";
import { pinName, UNO_PINS } from "../sketch/pins.ts";
import { valuesOf, type Wiring } from "../sketch/wiring.ts";
import { element, find, part } from "./dom.ts";

const WIRES = "RS RW E D4 D5 D6 D7 D0 D1 D2 D3 E2".split(" ");
const NEEDED = "RS E D4 D5 D6 D7".split(" ");

/** That of the Arduino tutorial. */
const USUAL_PINS: Wiring["pins"] = { RS: 12, E: 11, D4: 5, D5: 4, D6: 3, D7: 2 };

const bus = find("wiring-bus", HTMLSelectElement);
const address = find("wiring-address", HTMLInputElement);
const selects = new Map(WIRES.map((wire) => [wire, element("select", "")]));

/** The wiring that was last found. Its size of module and its stand-ins outlast a change of pins. */
let shown: Wiring | undefined;

export const pinOptions = (): HTMLOptionElement[] =>
  Array.from({ length: UNO_PINS }, (_, pin) => new Option(pinName(pin), `${pin}`));

function showFields(): void {
  part("wiring-pins").hidden = bus.value !== "parallel";
  part("wiring-i2c").hidden = bus.value === "parallel" || bus.value === "";
}

function fillPins(pins: Wiring["pins"]): void {
  selects.forEach((select, wire) => (select.value = `${pins[wire] ?? ""}`));
}

export function setUpWiringForm(): void {
  for (const [wire, select] of selects) {
    select.id = `wiring-${wire}`;
    select.append(new Option("none", ""), ...pinOptions());
    part("wiring-pins").append(element("label", "", wire, select));
  }
  fillPins(USUAL_PINS);
  bus.onchange = showFields;
  showFields();
}

export function resetWiringForm(): void {
  bus.value = "";
  shown = undefined;
  showFields();
}

/** Puts a wiring that was found into the fields, as the point to set out from. */
export function offerWiring(wiring: Wiring): void {
  shown = wiring;
  const given = valuesOf(wiring.flags, "--bus-option").find((pair) => pair.startsWith("address="));
  if (given) address.value = given.slice("address=".length);
  else if ("E" in wiring.pins) fillPins(wiring.pins);
}

/** Returns the wiring that the user has set, if any, or throws what is wrong with it. */
export function chosenWiring(chosenModel: string | undefined): Wiring | undefined {
  if (bus.value === "") return undefined;
  const model = chosenModel ?? valuesOf(shown?.flags ?? [], "--model")[0];
  const flags = model === undefined ? [] : ["--model", model];
  const standIns = shown?.standIns ?? [];
  if (bus.value !== "parallel") {
    flags.push("--bus", bus.value, "--bus-option", `address=${address.value.trim()}`);
    return { flags, pins: {}, standIns: standIns.filter((each) => each !== Number(address.value)) };
  }
  const pins: Wiring["pins"] = {};
  for (const [wire, { value }] of selects) {
    if (value === "" && NEEDED.includes(wire)) throw new Error(`${wire} needs a pin.`);
    if (value === "") continue;
    const other = Object.keys(pins).find((each) => pins[each] === Number(value));
    if (other) throw new Error(`${other} and ${wire} are both on pin ${pinName(Number(value))}.`);
    pins[wire] = Number(value);
  }
  if ("E2" in pins && model !== "40x4") throw new Error("Only the module 40x4 has an E2.");
  return { flags, pins, standIns };
}

/** Returns a wiring in words. */
export function describeWiring({ flags, pins, standIns }: Wiring): string {
  const wires = Object.entries(pins).map(([wire, pin]) =>
    pin === null ? `${wire} has not moved yet` : `${wire} on ${pinName(pin)}`,
  );
  const settings = flags.filter((flag) => !flag.startsWith("--"));
  const others = standIns.map(hexByte).join(", ");
  return (
    `${[...settings.map((each) => each.replace("address=", "at ")), ...wires].join(", ")}.` +
    (others && ` Only the display is emulated: the device at ${others} answers with zeros.`)
  );
}
