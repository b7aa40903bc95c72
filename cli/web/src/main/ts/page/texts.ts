// The first way in: the text that was sent and the text that is seen.
import type { Background } from "./background.ts";
import { element, find, findingCard, part, plainCard } from "./dom.ts";
import { showGlyphs } from "./glyphs.ts";
import { headerDrawing } from "./header.ts";
import { Latest } from "./latest.ts";

/** The object of `charlcd explain --json`. */
interface Explanation {
  candidates: {
    rule: string;
    severity: string;
    message: string;
    cure: string;
    wires?: string[];
    shows?: string;
  }[];
  test?: string;
}

const SAMPLE = { sent: "Temperature", seen: "Ddl`db`ddbd" };
const USUAL_ROM = "A00";

const sent = find("sent", HTMLInputElement);
const seen = find("seen", HTMLInputElement);
const rom = find("rom", HTMLSelectElement);
const answer = part("answer");

async function explain(background: Background): Promise<Node[]> {
  const args = ["explain", `--sent=${sent.value}`, `--seen=${seen.value}`];
  if (rom.value) args.push("--rom", rom.value);
  const why = JSON.parse(await background.print([...args, "--json"])) as Explanation;
  if (why.candidates.length === 0) return [plainCard("note", await background.print(args))];
  const cards = why.candidates.map((candidate) => {
    const card = findingCard(`${candidate.severity} ${candidate.rule}`, candidate);
    if (candidate.shows !== undefined) {
      card.append(element("p", "", "The test would show ", element("samp", "", candidate.shows)));
    }
    if (candidate.wires) card.append(headerDrawing(candidate.wires));
    return card;
  });
  if (why.test === undefined) return cards;
  const advice = "Several faults fit, the likeliest first. To tell them apart, print the test ";
  return [element("p", "", advice, element("samp", "", why.test)), ...cards];
}

function insert(text: string): void {
  const end = seen.value.length;
  seen.setRangeText(text, seen.selectionStart ?? end, seen.selectionEnd ?? end, "end");
}

export async function setUpTexts(background: Background): Promise<void> {
  const form = find("texts-form", HTMLFormElement);
  const questions = new Latest();
  form.onsubmit = async (event) => {
    event.preventDefault();
    const isLatest = questions.begin();
    answer.replaceChildren(element("progress", ""));
    const refused = ({ message }: Error) => [plainCard("error", message)];
    const cards = await explain(background).catch(refused);
    if (!isLatest()) return;
    answer.replaceChildren(...cards);
    answer.scrollIntoView({ block: "nearest" });
  };
  part("texts-sample").onclick = () => {
    [sent.value, seen.value, rom.value] = [SAMPLE.sent, SAMPLE.seen, ""];
    form.requestSubmit();
  };
  const showRom = async () =>
    showGlyphs(part("glyphs"), await background.ask("glyphs", rom.value || USUAL_ROM), insert);
  rom.onchange = showRom;
  rom.append(...(await background.list("roms")).map((name) => new Option(name)));
  await showRom();
}
