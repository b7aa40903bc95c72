import type { Check } from "../charlcd.ts";
import type { SketchVerdict } from "../messages.ts";
import type { Connection } from "./session.ts";

/** Returns what is said of a sketch's run so far. */
export function verdictOf({ display, circuit, lasting }: Connection): SketchVerdict {
  const screen = display.screen();
  const check = JSON.parse(lasting.checkJson(circuit.isIgnored)) as Check;
  const { reached, unanswered } = circuit;
  return { screen, check, isStarting: lasting.isStarting(), reached, unanswered: [...unanswered] };
}
