import type { Finding } from "../charlcd.ts";
import type { SketchVerdict } from "../messages.ts";
import { hexByte } from "../sketch/captures.ts";
import { element, findingCard, plainCard } from "./dom.ts";

/** More addresses than this in vain are a scan of the bus. */
const MOST_LISTED = 3;

const heading = ({ severity, rule, count }: Finding): string =>
  `${severity} ${rule}${count > 1 ? `, ${count} times` : ""}`;

/** Returns what stands beside a sketch's display: the cause, what was meant, and the other findings. */
export function verdictCards(verdict: SketchVerdict): Node[] {
  const { check, screen, isStarting, reached, unanswered } = verdict;
  const { cause, meant } = check;
  const cards: Node[] = [];
  if (cause) {
    const card = findingCard(`Cause: ${heading(cause)}`, cause);
    if (meant && `${meant}` !== `${screen.rows}`) {
      card.append(element("p", "", "It was meant to show"), element("samp", "", meant.join("\n")));
    }
    cards.push(card);
  } else if (!reached) {
    cards.push(plainCard(isStarting ? "note" : "warning", "Nothing has reached the display yet."));
  } else if (isStarting) {
    cards.push(plainCard("note", "The sketch has not printed anything yet."));
  } else if (!screen.displayOn) {
    cards.push(plainCard("warning", "The display is switched off."));
  } else if (check.findings.length === 0) {
    cards.push(plainCard("sound", "No findings so far."));
  }
  for (const finding of check.findings) {
    if (finding.message !== cause?.message) cards.push(findingCard(heading(finding), finding));
  }
  if (unanswered.length > 0 && unanswered.length <= MOST_LISTED) {
    const addresses = unanswered.map(hexByte).join(", ");
    cards.push(element("p", "quiet", `The sketch calls ${addresses}, where nothing answers.`));
  }
  return cards;
}
