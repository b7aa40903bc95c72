// The chosen moment, the controls that move it, and the views that follow it.
function start(run) {
  const times = run.transfers.times;
  let now = 0;
  let chosen = -1;
  let timer;

  const stopAt = (time) => {
    setPlaying(false);
    goTo(time);
  };
  const timeline = timelineView(run, stopAt);
  const wave = waveView(run, stopAt);
  const list = transfersView(run, goToTransfer);
  const showGlass = glassView($("glass"), data.looks);
  const showMemory = memoryView(run);

  function goTo(time, transfer = lastAt(times, time)) {
    now = clamp(time, 0, data.end);
    chosen = transfer;
    $("time").textContent = moment(now);
    timeline.show(now);
    wave.show(now);
    list.show(chosen);
    showGlass(run.pictures.after(lastAt(run.pictures.times, now)));
    showMemory(chosen);
  }

  function goToTransfer(index) {
    setPlaying(false);
    if (index >= 0 && index < times.length) goTo(times[index], index);
  }

  function goToFinding(finding) {
    setPlaying(false);
    const held = finding.at <= data.end;
    wave.fit(held ? finding.at : data.end, held ? finding : undefined);
    goTo(finding.at);
  }

  function setPlaying(on) {
    $("play").textContent = on ? "Pause" : "Play";
    clearInterval(timer);
    timer = undefined;
    if (!on) return;
    if (now >= data.end) goTo(0);
    let last = performance.now();
    timer = setInterval(() => {
      const wall = performance.now();
      goTo(now + (wall - last) * 1e6 * Number($("speed").value));
      last = wall;
      if (now >= data.end) setPlaying(false);
    }, 16);
  }

  // The fastest speed, up to real time, at which the run lasts long enough to watch.
  $("speed").value = [1, 0.1, 0.01].find((speed) => data.end / speed > 1e9) ?? 0.001;
  $("play").onclick = () => setPlaying(timer === undefined);
  $("back").onclick = () => goToTransfer(now > times[chosen] ? chosen : chosen - 1);
  $("forward").onclick = () => goToTransfer(chosen + 1);
  document.onkeydown = pressButton;

  showVerdict((finding) => {
    goToFinding(finding);
    $("signals").scrollIntoView({ block: "nearest" });
  });
  const cause = data.findings.find((finding) => finding.role === "cause");
  goToFinding(cause ?? { at: times.at(-1) ?? data.end });
  // Sizes change not only with the window, but also as a scroll bar comes or a measure is added.
  for (const [id, view] of [["marks", timeline], ["wave", wave], ["transfers", list]]) {
    view.resize();
    new ResizeObserver(view.resize).observe($(id));
  }
}

function pressButton(event) {
  const keys = { ArrowLeft: "back", ArrowRight: "forward", " ": "play", "+": "zoom-in", "=": "zoom-in", "-": "zoom-out" };
  const button = keys[event.key];
  const focused = event.target.tagName;
  const taken = focused === "SELECT" || (button === "play" && ["BUTTON", "SUMMARY"].includes(focused));
  if (button && !taken && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    $(button).click();
  }
}

function warn(text) {
  $("caveat").hidden = false;
  $("caveat").append(text + " ");
}

$("title").textContent = data.title;
const transferCount = (data.countedUntil < data.length ? "at least " : "") + counted(data.transferCount, "transfer");
$("summary").textContent = `${data.model}, ${duration(data.length)}, ${transferCount}`;
if (data.end < data.length) {
  warn("The run is too long for one page. The findings and screens above are those of the whole run.");
  warn(`The timeline, and the waveform, table and memory below, hold only its first ${duration(data.end)}, up to ${moment(data.end)}.`);
}
if (data.unheard) warn("From here down, the bytes are played as if the display had answered. A real one gets none of them.");
readRun()
  .then(start)
  .catch((error) => warn(`This browser cannot show the report: ${error}`))
  .finally(() => (document.body.ariaBusy = "false"));
