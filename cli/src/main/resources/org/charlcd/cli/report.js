"use strict";
const $ = (id) => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const ROW_HEIGHT = 22;
const PIXELS_PER_MM = 20;
const PICTURES_PER_KEY = 256;
const transferCount = data.transfers.length / 2;
const transferTime = (index) => data.transfers[2 * index];
const span = Math.max(1, data.end - data.start);
const moment = (ns) => (ns / 1e6).toFixed(3) + " ms";

let now = data.end;
let chosen = -1;
let playing = false;

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/** Returns the last index below count whose time is not after the given one, or -1. */
function lastAt(time, count, timeOf) {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (timeOf(middle) <= time) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

// A picture is [time, ground, cell, look, cell, look, ...] and holds only what changed.
function apply(cells, picture) {
  for (let i = 2; i < picture.length; i += 2) cells[picture[i]] = picture[i + 1];
}

const keys = [];
{
  const cells = new Int32Array(data.columns * data.rows);
  data.pictures.forEach((picture, index) => {
    apply(cells, picture);
    if (index % PICTURES_PER_KEY === 0) keys.push(cells.slice());
  });
}

function drawGlass() {
  const index = Math.max(0, lastAt(now, data.pictures.length, (i) => data.pictures[i][0]));
  const key = Math.floor(index / PICTURES_PER_KEY);
  const cells = keys[key].slice();
  for (let i = key * PICTURES_PER_KEY + 1; i <= index; i++) apply(cells, data.pictures[i]);

  const pen = $("glass").getContext("2d");
  pen.setTransform(PIXELS_PER_MM, 0, 0, PIXELS_PER_MM, 0, 0);
  pen.fillStyle = "#" + data.pictures[index][1].toString(16).padStart(6, "0");
  pen.fillRect(0, 0, ...data.window);
  const margin = (axis, characters, dots) =>
    (data.window[axis] - (characters - 1) * data.cellPitch[axis] - (dots - 1) * data.dotPitch[axis] - data.dot[axis]) / 2;
  cells.forEach((look, cell) => {
    const left = margin(0, data.columns, 5) + (cell % data.columns) * data.cellPitch[0];
    const top = margin(1, data.rows, data.dotRows) + Math.floor(cell / data.columns) * data.cellPitch[1];
    const [dots, on, off, unscanned, scannedRows] = data.looks[look];
    for (let y = 0; y < data.dotRows; y++) {
      const bits = parseInt(dots[dots.length - 1 - y] ?? "0", 32);
      for (let x = 0; x < 5; x++) {
        pen.fillStyle = y >= scannedRows ? unscanned : bits & (16 >> x) ? on : off;
        pen.fillRect(left + x * data.dotPitch[0], top + y * data.dotPitch[1], ...data.dot);
      }
    }
  });
}

/** Only the rows in view exist, so the list costs the same at any length. */
function drawRows() {
  const first = Math.floor($("transfers").scrollTop / ROW_HEIGHT);
  const end = Math.min(transferCount, first + Math.ceil($("transfers").clientHeight / ROW_HEIGHT) + 1);
  const rows = [];
  for (let index = first; index < end; index++) {
    const [controller, kind, value, meaning, dropped] = data.labels[data.transfers[2 * index + 1]];
    const enable = data.controllers > 1 ? `E${controller + 1}  ` : "";
    const text = `${moment(transferTime(index)).padStart(13)}  ${enable}${kind.padEnd(12)}${value}  ${meaning}`;
    const row = element("div", dropped ? text + "  [dropped]" : text, "row");
    row.classList.toggle("dropped", dropped);
    row.classList.toggle("chosen", index === chosen);
    row.style.top = index * ROW_HEIGHT + "px";
    row.onclick = () => goToTransfer(index);
    rows.push(row);
  }
  $("rows").replaceChildren(...rows);
}

function drawMarks() {
  const pen = $("marks").getContext("2d");
  const place = (time) => Math.floor(((time - data.start) / span) * ($("marks").width - 3));
  const busy = new Set();
  for (let index = 0; index < transferCount; index++) busy.add(place(transferTime(index)));
  pen.fillStyle = "#8898";
  busy.forEach((x) => pen.fillRect(x, 7, 2, 7));
  for (const [severity, colour] of [["warning", "#d97706"], ["error", "#dc2626"]]) {
    pen.fillStyle = colour;
    data.findings.filter((f) => f.severity === severity).forEach((f) => pen.fillRect(place(f.timeNs), 0, 3, 14));
  }
}

function goTo(time, transfer = lastAt(time, transferCount, transferTime)) {
  now = Math.min(data.end, Math.max(data.start, time));
  chosen = transfer;
  $("time").textContent = moment(now);
  $("scrub").value = ((now - data.start) / span) * $("scrub").max;
  const list = $("transfers");
  const top = Math.max(0, chosen) * ROW_HEIGHT;
  if (top < list.scrollTop || top + ROW_HEIGHT > list.scrollTop + list.clientHeight) {
    list.scrollTop = top - list.clientHeight / 2;
  }
  drawGlass();
  drawRows();
}

function goToTransfer(index) {
  setPlaying(false);
  if (index >= 0 && index < transferCount) goTo(transferTime(index), index);
}

let timer;
function setPlaying(on) {
  playing = on;
  $("play").textContent = on ? "Pause" : "Play";
  clearInterval(timer);
  if (!on) return;
  if (now >= data.end) goTo(data.start);
  let last = performance.now();
  timer = setInterval(() => {
    const wall = performance.now();
    goTo(now + (wall - last) * 1e6 * Number($("speed").value));
    last = wall;
    if (now >= data.end) setPlaying(false);
  }, 16);
}

function listFindings() {
  for (const finding of data.findings) {
    const button = element("button", finding.message);
    const repeats = finding.count > 1 ? `, ${finding.count} times` : "";
    button.prepend(element("b", `${finding.severity}: ${finding.rule}${repeats}`, finding.severity));
    button.onclick = () => {
      setPlaying(false);
      goTo(finding.timeNs);
    };
    $("findings").append(button);
  }
  if (data.findings.length === 0) $("findings").append(element("p", "None: the driver keeps to the datasheet."));
}

$("title").textContent = data.title;
$("summary").textContent =
  `${data.model}, ${moment(data.end - data.start)}, ${data.transferCount} transfers` +
  (data.transferCount > transferCount ? `, of which the first ${transferCount} are here` : "");
[$("glass").width, $("glass").height] = data.window.map((mm) => Math.round(mm * PIXELS_PER_MM));
$("rows").style.height = transferCount * ROW_HEIGHT + "px";
// The fastest speed, up to real time, at which the run lasts long enough to watch.
$("speed").value = [1, 0.1, 0.01].find((speed) => span / speed > 1e9) ?? 0.001;
$("play").onclick = () => setPlaying(!playing);
$("back").onclick = () => goToTransfer(chosen - 1);
$("forward").onclick = () => goToTransfer(chosen + 1);
$("scrub").oninput = () => goTo(data.start + ($("scrub").value / $("scrub").max) * span);
$("transfers").onscroll = drawRows;
window.onresize = drawRows;
document.onkeydown = (event) => {
  const button = { ArrowLeft: "back", ArrowRight: "forward", " ": "play" }[event.key];
  const focused = event.target.tagName;
  if (button && focused !== "SELECT" && !(button === "play" && focused === "BUTTON")) {
    event.preventDefault();
    $(button).click();
  }
};
listFindings();
drawMarks();
goTo(data.end);
