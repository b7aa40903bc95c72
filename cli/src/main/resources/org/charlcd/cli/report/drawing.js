// Draws the waveform: a lane for each pin, the busy times, the transfers, and a finding's measure.
const GUTTER = 52;
/** The grid's step and a pixel's time are divided by the width beside the gutter, so some is kept. */
const LEAST_WIDTH = 2 * GUTTER;
const AXIS_HEIGHT = 20;
const LANE_HEIGHT = 24;
const LEVEL_HEIGHT = 15;
const MEASURE_HEIGHT = 48;
/** Rules whose time must have passed before an edge, so that their limit reaches back from it. */
const SETUP_RULES = ["data-setup", "address-setup"];

/** Returns the times between which a timing finding was measured, and those that its limit spans. */
function spansOf({ rule, at, measuredNs, limitNs }) {
  const from = at - measuredNs;
  return { measured: [from, at], limit: SETUP_RULES.includes(rule) ? [at - limitNs, at] : [from, from + limitNs] };
}

/** One drawing of a stretch of time. Its size depends on the pixels, not on the events in it. */
class WaveDrawing {
  shapes = [];
  top = AXIS_HEIGHT;

  constructor(from, span, width) {
    Object.assign(this, { from, span, width, to: from + span });
  }

  x(time) {
    const share = clamp((time - this.from) / this.span, 0, 1);
    return Math.round(GUTTER + share * (this.width - GUTTER - 1)) + 0.5;
  }

  holds(time) {
    return time >= this.from && time <= this.to;
  }

  add(tag, attributes, text) {
    this.shapes.push(shape(tag, attributes, text));
  }

  /** Names the next lane, and returns the height of its low level. */
  lane(name, className = "") {
    this.top += LANE_HEIGHT;
    this.add("text", { class: `name ${className}`, x: 6, y: this.top - 8 }, name);
    return this.top - 4.5;
  }

  /** Calls back for each column of pixels that holds events, with the first of them and the one after the last. */
  columns(times, visit) {
    const end = lastAt(times, this.to) + 1;
    const pixelNs = this.span / (this.width - GUTTER - 1);
    for (let first = lastAt(times, this.from) + 1; first < end; ) {
      const x = this.x(times[first]);
      const next = clamp(lastAt(times, this.from + (x - GUTTER) * pixelNs) + 1, first + 1, end);
      visit(x, first, next);
      first = next;
    }
  }

  pins({ times, values }, lanes, blamed) {
    const edges = [];
    this.columns(times, (x, first, next) => {
      let moved = 0;
      for (let i = Math.max(1, first); i < next; i++) moved |= values[i] ^ values[i - 1];
      edges.push([x, moved, values[next - 1]]);
    });
    const before = values[Math.max(0, lastAt(times, this.from))];
    const [left, right] = [this.x(times[0]), this.x(data.end)];
    for (const [name, bit] of lanes) {
      const style = blamed.includes(name) ? "blamed error" : "";
      const low = this.lane(name, style);
      const y = (levels) => (levels & bit ? low - LEVEL_HEIGHT : low);
      let d = `M${left} ${y(before)}`;
      for (const [x, moved, levels] of edges) {
        if (moved & bit) d += `H${x}V${y(~levels)}V${y(levels)}`;
      }
      this.add("path", { class: `high ${style}`, d: `${d}H${right}V${low}H${left}` });
      this.add("path", { class: `level ${style}`, "data-pin": name, d: `${d}H${right}` });
    }
  }

  busy({ times, values }, name) {
    const y = this.lane(name, "quiet") - LEVEL_HEIGHT / 2;
    const bar = (x, i) => `M${x} ${y}H${Math.max(x + 1, this.x(times[i] + values[i]))}`;
    const earlier = lastAt(times, this.from);
    let d = earlier >= 0 && times[earlier] + values[earlier] > this.from ? bar(this.x(this.from), earlier) : "";
    this.columns(times, (x, first, next) => (d += bar(x, next - 1)));
    this.add("path", { class: "busy", d });
  }

  transfers(run) {
    const low = this.lane("byte", "quiet");
    const ticks = { taken: "", dropped: "" };
    let free = GUTTER;
    this.columns(run.transfers.times, (x, first, next) => {
      const { value, meaning, kind, dropped } = run.label(next - 1);
      const fate = dropped ? "dropped" : "taken";
      ticks[fate] += `M${x} ${low}v-${LEVEL_HEIGHT}`;
      // A byte is complete at its last edge, so its name stands before that.
      const brief = kind === "instruction" ? meaning.split(":")[0] : meaning.match(/^'.'/u)?.[0];
      const text = [`${hex(value)} ${brief ?? ""}`.trim(), hex(value)].find((each) => each.length * LETTER + 6 < x - free);
      if (text && next - first === 1) this.add("text", { class: fate, x: x - 3, y: low - 3, "text-anchor": "end" }, text);
      free = x;
    });
    for (const fate in ticks) this.add("path", { class: fate, d: ticks[fate] });
  }

  /** Draws a span with its end stops, and its words where there is room. */
  bracket([from, to], y, className, words) {
    const [left, right] = [this.x(from), this.x(to)];
    const stop = (time) => (this.holds(time) ? `M${this.x(time)} ${y - 5}v10` : "");
    this.add("path", { class: className, d: `M${left} ${y}H${right}${stop(from)}${stop(to)}` });
    const x = Math.max(GUTTER, Math.min(left, this.width - words.length * LETTER - 6));
    this.add("text", { class: `figure ${className}`, x, y: y - 8 }, words);
  }

  measure(finding) {
    const { measured, limit } = spansOf(finding);
    if (limit[1] >= this.from && limit[0] <= this.to) {
      const [left, right] = measured.map((time) => this.x(time));
      const box = { x: left, y: AXIS_HEIGHT, width: Math.max(1, right - left), height: this.top + 20 - AXIS_HEIGHT };
      this.add("rect", { class: `shade ${finding.severity}`, ...box });
      this.bracket(measured, this.top + 20, `span ${finding.severity}`, `measured ${duration(finding.measuredNs)}`);
      this.bracket(limit, this.top + 42, "limit sound", `needs ${duration(finding.limitNs)}`);
    }
    this.top += MEASURE_HEIGHT;
  }

  /** Adds the time axis and the cursor, behind what has been drawn. */
  frame(now) {
    const least = Math.max(1, (this.span * 120) / (this.width - GUTTER));
    const decade = 10 ** Math.floor(Math.log10(least));
    const step = [1, 2, 5, 10].map((factor) => factor * decade).find((each) => each >= least);
    const decimals = clamp(6 - Math.floor(Math.log10(step)), 0, 6);
    const first = this.from + ((step - ((data.origin + this.from) % step)) % step);
    let d = "";
    for (let i = 0; i <= this.span / step && first + i * step <= this.to; i++) {
      const [x, text] = [this.x(first + i * step), moment(first + i * step, decimals)];
      d += `M${x} 4V${this.top}`;
      if (x + text.length * LETTER + 4 < this.width) this.add("text", { class: "quiet", x: x + 4, y: 14 }, text);
    }
    const cursor = this.holds(now) ? `M${this.x(now)} ${AXIS_HEIGHT}V${this.top}` : "";
    this.shapes.unshift(shape("path", { class: "grid", d }), shape("path", { class: "cursor", d: cursor }));
  }
}
