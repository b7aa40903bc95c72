// What the user can do to the Uno: hold a button on a pin, and turn a knob on A0.
import type { Controls } from "../sketch/uno.ts";
import { find, part } from "./dom.ts";
import { pinOptions } from "./wiring-form.ts";

/** A click is shorter than the time for which sketches wait out a button's bounce. */
const SHORTEST_PRESS_MS = 150;

/** The samples have their button here. */
const USUAL_PIN = "7";

const pin = find("press-pin", HTMLSelectElement);
const level = find("press-level", HTMLSelectElement);
const a0 = find("a0", HTMLInputElement);
const button = part("press");

let pressed = false;
/** Until then there is no button, which would hold its pin at the other level. */
let isWired = false;

export function readControls(): Controls {
  const bit = isWired ? 1 << Number(pin.value) : 0;
  const isHigh = pressed === (level.value === "high");
  return { low: isHigh ? 0 : bit, high: isHigh ? bit : 0, a0: a0.valueAsNumber };
}

export function setUpControls(changed: () => void): void {
  pin.append(...pinOptions());
  pin.value = USUAL_PIN;
  let pressedAt = 0;
  let release: number | undefined;
  const set = (down: boolean) => {
    [pressed, isWired] = [down, true];
    button.ariaPressed = `${down}`;
    changed();
  };
  const down = () => {
    clearTimeout(release);
    pressedAt = performance.now();
    set(true);
  };
  const up = () => {
    if (!pressed) return;
    release = setTimeout(() => set(false), pressedAt + SHORTEST_PRESS_MS - performance.now());
  };
  button.onpointerdown = down;
  button.onkeydown = ({ key, repeat }) => {
    if (!repeat && (key === " " || key === "Enter")) down();
  };
  button.onpointerup = button.onpointerleave = button.onkeyup = button.onblur = up;
  // A screen reader only clicks.
  button.onclick = ({ detail }) => {
    if (detail === 0 && !pressed && performance.now() - pressedAt > 1000) {
      down();
      up();
    }
  };
  pin.onchange = level.onchange = () => set(false);
  a0.oninput = () => {
    part("a0-value").textContent = a0.value;
    changed();
  };
}
