import { element, shape } from "./dom.ts";

/** The usual header, from pin 1. */
const PINS = "VSS VDD V0 RS RW E D0 D1 D2 D3 D4 D5 D6 D7 A K".split(" ");

const PITCH = 26;
const LEFT = 30;
const HOLES_Y = 62;

/** Draws the top edge of a module, with some of its wires marked. */
export function headerDrawing(wires: readonly string[]): HTMLElement {
  const width = 2 * LEFT + (PINS.length - 1) * PITCH;
  const pins = PINS.map((name, index) => {
    const x = LEFT + index * PITCH;
    const isMarked = wires.includes(name);
    return shape(
      "g",
      { class: isMarked ? "pin marked" : "pin", "data-pin": name },
      ...(isMarked ? [shape("path", { d: `M${x} 2V24M${x} ${HOLES_Y - 19}V${HOLES_Y}` })] : []),
      shape("text", { x, y: 38, class: "number" }, `${index + 1}`),
      shape("circle", { cx: x, cy: HOLES_Y, r: 7 }),
      shape("text", { x, y: HOLES_Y + 24 }, name),
    );
  });
  const places = wires.map((wire) => `${wire} is pin ${PINS.indexOf(wire) + 1}`).join(", ");
  const drawing = shape(
    "svg",
    { viewBox: `0 0 ${width} 128`, class: "header", role: "img", "aria-label": places },
    shape("rect", { x: 2, y: 46, width: width - 4, height: 100, rx: 6, class: "board" }),
    shape("rect", { x: 16, y: 102, width: width - 32, height: 50, rx: 4, class: "glass" }),
    ...pins,
  );
  const caption = `${places} on the usual header, seen from the front. Go by the print on your board.`;
  return element("figure", "", drawing, element("figcaption", "quiet", caption));
}
