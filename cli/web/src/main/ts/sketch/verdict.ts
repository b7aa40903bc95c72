import type { SketchVerdict } from "../messages.ts";
import type { Connection } from "./session.ts";

/** Returns what is said of a sketch's run so far. */
export function verdictOf({ display, circuit, lasting }: Connection): SketchVerdict {
  const screen = display.screen();
  const check = lasting.of(display.check(), screen, circuit.isIgnored);
  const { reached, unanswered } = circuit;
  return { screen, check, isStarting: lasting.isStarting, reached, unanswered: [...unanswered] };
}
