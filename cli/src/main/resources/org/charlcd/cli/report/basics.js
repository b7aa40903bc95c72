// What every view uses: elements, times in words, and a search by time.
const $ = (id) => document.getElementById(id);
const data = JSON.parse($("data").textContent);

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function shape(tag, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const name in attributes) made.setAttribute(name, attributes[name]);
  made.textContent = text;
  return made;
}

/** The width of a character of the drawings' font, in pixels. */
const LETTER = 6.7;

const hex = (value) => value.toString(16).toUpperCase().padStart(2, "0");
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

/** Times count from the start of the run, so that they stay exact; people see the input's own. */
function moment(ns, decimals = 3) {
  const time = data.origin + ns;
  if (Math.abs(time) < 1e3) return `${Math.round(time)} ns`;
  if (Math.abs(time) < 1e5) return `${Math.round(time) / 1e3} µs`;
  const step = 10 ** (6 - decimals);
  return ((Math.round(time / step) * step) / 1e6).toFixed(decimals) + " ms";
}

function duration(ns) {
  const rounded = Number(ns.toPrecision(3));
  const [size, unit] = [[1e9, "s"], [1e6, "ms"], [1e3, "µs"]].find(([size]) => rounded >= size) ?? [1, "ns"];
  return `${rounded / size} ${unit}`;
}

/** Returns the last index of rising values whose value is not above the given one, or -1. */
function lastAt(values, value) {
  let low = 0;
  for (let high = values.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (values[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
