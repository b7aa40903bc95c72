import { part } from "./dom.ts";

const WAYS = ["texts", "capture", "sketch"] as const;

export type Way = (typeof WAYS)[number];

/** Shows one of the ways in. */
export function openTab(way: Way): void {
  for (const each of WAYS) {
    const tab = part(`${each}-tab`);
    tab.ariaSelected = `${each === way}`;
    tab.tabIndex = each === way ? 0 : -1;
    part(each).hidden = each !== way;
  }
}

export function setUpTabs(): void {
  WAYS.forEach((way, index) => {
    const tab = part(`${way}-tab`);
    tab.onclick = () => openTab(way);
    tab.onkeydown = ({ key }) => {
      const step = { ArrowRight: 1, ArrowLeft: WAYS.length - 1 }[key];
      if (step === undefined) return;
      const next = WAYS[(index + step) % WAYS.length]!;
      openTab(next);
      part(`${next}-tab`).focus();
    };
  });
  openTab(WAYS[0]);
}
