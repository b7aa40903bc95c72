// The timeline. Time runs evenly while the bus is active, and each pause is cut to one short width.

/** A pause is a gap of more than this many usual ones. */
const PAUSE_IN_GAPS = 8;
/** The most of the width that all pauses together get. */
const PAUSES_SHARE = 0.2;

/** Returns the axis for some rising times: the share of the width up to a time, and back. */
function activityAxis(events) {
  const times = new Float64Array(events.length + 2);
  times.set(events, 1);
  times[events.length + 1] = Math.max(1, data.end);
  const gaps = times.subarray(1).map((time, i) => time - times[i]);
  const sorted = gaps.filter((gap) => gap > 0).sort();
  const longest = PAUSE_IN_GAPS * sorted[(sorted.length - 1) >> 1];
  const pauses = [];
  let active = 0;
  gaps.forEach((gap, i) => (gap > longest ? pauses.push([times[i], times[i + 1]]) : (active += gap)));
  const pause = Math.min(longest, (active * PAUSES_SHARE) / (1 - PAUSES_SHARE) / pauses.length);
  const shares = new Float64Array(times.length);
  gaps.forEach((gap, i) => (shares[i + 1] = shares[i] + (gap > longest ? pause : gap)));
  const whole = shares.at(-1);
  const convert = (from, to, value) => {
    const i = clamp(lastAt(from, value), 0, from.length - 2);
    return to[i] + (to[i + 1] - to[i]) * clamp((value - from[i]) / (from[i + 1] - from[i] || 1), 0, 1);
  };
  return {
    pauses,
    shareAt: (time) => convert(times, shares, time) / whole,
    timeAt: (share) => convert(shares, times, share * whole),
  };
}

function timelineView(run, goTo) {
  // Where next to nothing reached the chip, the pins are all the activity there is.
  const events = run.transfers.times.length > 1 ? run.transfers : run.pins;
  const axis = activityAxis(events.times);
  const scrub = $("scrub");
  scrub.oninput = () => goTo(axis.timeAt(scrub.value / scrub.max));

  function pauseMarks(x) {
    // All pauses are equally wide, so only as many are drawn as the pixels have room for.
    const [[start, end] = [0, 0]] = axis.pauses;
    const width = x(end) - x(start);
    if (width < 3) return [];
    return axis.pauses.flatMap(([from, to]) => {
      const band = shape("rect", { class: "pause", x: x(from), y: 8, width, height: 20 });
      const text = duration(to - from);
      const fits = text.length * LETTER < width;
      const place = { class: "quiet", x: x(from) + width / 2, y: 22, "text-anchor": "middle" };
      return fits ? [band, shape("text", place, text)] : [band];
    });
  }

  function kindsOf(first, next) {
    if (events === run.pins) return ["data"];
    const kinds = new Set();
    for (let index = first; index < next; index++) {
      const { kind, dropped } = run.label(index);
      kinds.add(dropped ? "dropped" : kind === "instruction" ? kind : "data");
    }
    return kinds;
  }

  function eventMarks(x, width) {
    const columns = { data: new Set(), instruction: new Set(), dropped: new Set() };
    // There can be millions of events, so a place is worked out only for the first in each column.
    for (let first = 0; first < events.times.length; ) {
      const column = Math.floor(x(events.times[first]));
      const next = Math.max(first + 1, lastAt(events.times, axis.timeAt((column + 1) / width)) + 1);
      for (const kind of kindsOf(first, next)) columns[kind].add(column);
      first = next;
    }
    const strokes = { data: "18v10", instruction: "8v10", dropped: "8v20" };
    return Object.entries(columns).map(([kind, places]) =>
      shape("path", { class: kind, d: [...places].map((at) => `M${at + 0.5} ${strokes[kind]}`).join("") }));
  }

  function timeMarks(width) {
    const count = Math.max(1, Math.floor(width / 170));
    return Array.from({ length: count + 1 }, (_, i) => {
      const anchor = i === 0 ? "start" : i === count ? "end" : "middle";
      const place = { class: "quiet", x: (width * i) / count, y: 40, "text-anchor": anchor };
      return shape("text", place, moment(axis.timeAt(i / count), data.end > 1e9 ? 0 : 3));
    });
  }

  return {
    resize() {
      const width = $("marks").clientWidth;
      if (width === 0) return;
      const x = (time) => axis.shareAt(time) * width;
      const held = data.findings.filter(({ at }) => at <= data.end);
      const causeOnTop = held.sort((one, other) => (one.role === "cause") - (other.role === "cause"));
      const flags = causeOnTop.map(({ at, severity }) =>
        shape("polygon", { class: severity, points: `${x(at) - 5},0 ${x(at) + 5},0 ${x(at)},8` }));
      $("marks").replaceChildren(...pauseMarks(x), ...eventMarks(x, width), ...flags, ...timeMarks(width));
    },
    show(now) {
      scrub.value = axis.shareAt(now) * scrub.max;
      scrub.ariaValueText = moment(now);
    },
  };
}
