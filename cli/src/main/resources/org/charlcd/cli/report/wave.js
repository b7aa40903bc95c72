// Which stretch of the waveform is in view, and how it is moved and zoomed.
const BYTES_EACH_SIDE = 4;
const BYTES_OF_A_START = 12;
const PIN_CHANGES_IN_VIEW = 32;
const NARROWEST_NS = 20;
const LONGEST_EDGE_LIMIT_NS = 2000;

/** Returns the pins that get a lane, each with its bit as in the class Pins. */
function pinLanes(levels) {
  if (levels.length === 0) return [];
  const moved = levels.reduce((all, level) => all | (level ^ levels[0]), 0);
  const lines = moved & 0x0f || data.wires.some((wire) => /^D[0-3]$/.test(wire)) ? 8 : 4;
  return [
    ["RS", 1 << 8],
    ["RW", 1 << 9],
    ["E", 1 << 10],
    ...(data.controllers > 1 ? [["E2", 1 << 11]] : []),
    ...Array.from({ length: lines }, (_, i) => [`D${7 - i}`, 0x80 >> i]),
  ];
}

function waveView(run, goTo) {
  const svg = $("wave");
  const lanes = pinLanes(run.pins.values);
  let from = 0;
  let span = Math.max(NARROWEST_NS, data.end);
  let now = 0;
  let finding;

  const width = () => Math.max(LEAST_WIDTH, svg.clientWidth);

  function draw() {
    const drawing = new WaveDrawing(from, span, width());
    if (lanes.length > 0) drawing.pins(run.pins, lanes, data.wires);
    run.busy.forEach((series, chip) => drawing.busy(series, run.busy.length > 1 ? `busy ${chip + 1}` : "busy"));
    drawing.transfers(run);
    if (finding?.limitNs) drawing.measure(finding);
    drawing.frame(now);
    svg.style.height = drawing.top + 6 + "px";
    svg.replaceChildren(...drawing.shapes);
  }

  function look(newFrom, newSpan) {
    span = newSpan;
    from = clamp(newFrom, -0.9 * span, data.end - 0.1 * span);
    draw();
  }

  function zoom(factor, around = now >= from && now <= from + span ? now : from + span / 2) {
    const next = Math.max(NARROWEST_NS, span * factor);
    if (factor < 1 || next < data.end) look(around - ((around - from) * next) / span, next);
    else if (span <= data.end) look(0, Math.max(NARROWEST_NS, data.end));
  }

  const pixelNs = () => span / (width() - GUTTER - 1);
  const timeOf = (event) => from + (event.clientX - svg.getBoundingClientRect().left - GUTTER) * pixelNs();
  let grip;
  svg.onpointerdown = (event) => {
    grip = { x: event.clientX, from, dragged: false };
    svg.setPointerCapture(event.pointerId);
  };
  svg.onpointermove = (event) => {
    if (grip && (grip.dragged ||= Math.abs(event.clientX - grip.x) > 3)) {
      look(grip.from - (event.clientX - grip.x) * pixelNs(), span);
    }
  };
  svg.onpointerup = (event) => {
    if (grip && !grip.dragged) goTo(timeOf(event));
    grip = undefined;
  };
  svg.onpointercancel = () => (grip = undefined);
  // A plain wheel is left to scroll the page. A pinch on a touchpad comes with Ctrl too.
  svg.onwheel = (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(2 ** clamp(event.deltaY / 100, -1, 1), timeOf(event));
  };
  $("zoom-in").onclick = () => zoom(0.5);
  $("zoom-out").onclick = () => zoom(2);
  const absence = data.wholeBytes ? "The input has whole bytes, and no pin levels. " : "Nothing reached the module's pins. ";
  $("wave-hint").textContent = (lanes.length > 0 ? "" : absence) + "Drag to move, Ctrl+wheel to zoom.";

  return {
    resize: draw,
    /** Fits the view to a finding's measure, or else to the events around a time. */
    fit(time, chosenFinding) {
      finding = chosenFinding;
      const [first, last] = finding?.limitNs ? spansOf(finding).limit : eventsAround(run, time);
      // A limit between two edges is short, and needs more around it to be understood.
      const margin = (last - first) * (finding?.limitNs < LONGEST_EDGE_LIMIT_NS ? 1 : 0.15);
      span = Math.max(NARROWEST_NS, last - first + 2 * margin);
      from = first - margin;
    },
    show(time) {
      now = time;
      if (now < from || now > from + span) from = now - span / 2;
      draw();
    },
  };
}

/** Returns a stretch around a time that holds a few bytes, or before any the first activity. */
function eventsAround({ transfers: { times }, pins }, time) {
  if (times.length < 2) return [time, Math.max(time, pins.times[PIN_CHANGES_IN_VIEW] ?? data.end)];
  if (time < times[0]) return [time, times[Math.min(BYTES_OF_A_START, times.length) - 1]];
  const index = lastAt(times, time);
  const near = times.slice(Math.max(0, index - BYTES_EACH_SIDE), index + BYTES_EACH_SIDE + 1);
  const gaps = near.subarray(1).map((each, i) => each - near[i]).sort();
  const half = BYTES_EACH_SIDE * gaps[(gaps.length - 1) >> 1];
  return [time - half, time + half];
}
