import type { Glyph } from "../charlcd.ts";
import { hexByte } from "../sketch/captures.ts";
import { element, shape } from "./dom.ts";

/** The codes below this select the user's own glyphs. */
const FIRST_OF_ROM = 0x10;

/**
 * Fills a table with a ROM's glyphs, in the order of their codes. Tab passes it in one step, and the
 * arrow keys move within it.
 *
 * @param pick takes the character of a glyph, or ? if it has none
 */
export function showGlyphs(table: HTMLElement, rom: Glyph[], pick: (text: string) => void): void {
  const drawn = rom.filter(({ code, rows }) => code >= FIRST_OF_ROM && rows.some(Boolean));
  const buttons = drawn.map(({ code, text = "?", rows }, index) => {
    const button = element("button", "", dots(rows));
    Object.assign(button, { type: "button", tabIndex: index === 0 ? 0 : -1 });
    button.title = button.ariaLabel = `${text} (${hexByte(code)})`;
    button.onclick = () => pick(text);
    button.onkeydown = (event) => {
      const across = getComputedStyle(table).gridTemplateColumns.split(" ").length;
      const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -across, ArrowDown: across }[event.key];
      const next = step === undefined ? undefined : buttons[index + step];
      if (!next) return;
      event.preventDefault();
      [button.tabIndex, next.tabIndex] = [-1, 0];
      next.focus();
    };
    return button;
  });
  table.replaceChildren(...buttons);
}

function dots(rows: readonly number[]): SVGElement {
  const squares = rows.flatMap((bits, y) =>
    [0, 1, 2, 3, 4].filter((x) => bits & (16 >> x)).map((x) => `M${x} ${y}h.9v.9h-.9z`),
  );
  return shape("svg", { viewBox: "0 0 5 8" }, shape("path", { d: squares.join("") }));
}
