// Everything is put into the page as text or as elements, never as HTML.

/** Returns an element of the page, which must be of a type. */
export function find<T extends Element>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} ${id}`);
  return found;
}

export const part = (id: string): HTMLElement => find(id, HTMLElement);

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

export function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.append(...children);
  return made;
}

/** Sets a text only if it differs, so that a selection stays and a screen reader keeps quiet. */
export function say(place: HTMLElement, text: string): void {
  if (place.textContent !== text) place.textContent = text;
}

const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Returns what the page shows of a finding, or of a fault that fits two texts. */
export function findingCard(
  heading: string,
  { severity, message, cure }: { severity: string; message: string; cure: string },
): HTMLElement {
  const problem = message.slice(0, message.length - cure.length).trim();
  return element(
    "div",
    `card ${severity}`,
    element("b", "", heading),
    element("p", "problem", sentence(problem)),
    element("p", "", cure),
  );
}

export const plainCard = (style: string, text: string): HTMLElement =>
  element("div", `card ${style}`, element("p", "problem", text));

/** Lets the user save a file. */
export function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
