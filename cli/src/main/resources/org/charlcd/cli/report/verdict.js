// The head of the page: the cause, both screens, and the other findings.
const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const ruleOf = ({ severity, rule, count, controller }) =>
  `${severity} ${rule}${controller ? " on E2" : ""}${count > 1 ? `, ${count} times` : ""}`;

function showCause(cause, choose) {
  const box = $("cause");
  if (!cause) {
    const [style, headline] =
      data.transferCount === 0 && data.countedUntil >= data.length ? ["warning", "No transfer reached the chip, so there is nothing to judge."]
      : data.findings.length > 0 ? ["note", "No errors, and no finding stands out as a cause."]
      : ["sound", "No findings."];
    box.className = style;
    box.append(element("h2", headline), element("p", "Faults of power, contrast or wires beyond the probes cannot show here."));
    return;
  }
  const button = element("button", `Go to ${moment(cause.at)}`);
  button.onclick = () => choose(cause);
  const beyond = element("span", `At ${moment(cause.at)}, after the part of the run that is drawn below.`, "quiet");
  box.className = cause.severity;
  box.append(element("b", `Cause: ${ruleOf(cause)}`), cause.at <= data.end ? button : beyond);
  box.append(element("h2", sentence(cause.problem)), element("p", cause.cure));
}

function showScreen(id, caption, { picture, rows, displayOn }) {
  const canvas = Object.assign(element("canvas"), { id, role: "img", ariaLabel: rows.join("\n") });
  const bezel = element("div", "", "bezel");
  bezel.append(canvas);
  const figure = element("figure");
  figure.append(element("figcaption", caption + (displayOn ? "" : ", with the display off")), bezel);
  $("screens").append(figure);
  glassView(canvas, data.screenLooks)(picture);
}

/** Returns why an error comes without the screen that was meant. */
function whyNoMeant({ rule }) {
  return ["e-pulse-width", "e-cycle-time", "data-setup", "control-change", "bus-contention"].includes(rule)
    ? "The emulated chip goes by the levels as E falls, whatever the breach. A real one may show something else."
    : "What the driver meant cannot be told from this input.";
}

function showScreens(cause) {
  showScreen("screen", "The screen as it is", data.screen);
  if (data.meant) {
    const same = `${data.meant.picture}` === `${data.screen.picture}`;
    const remark = same ? ": the same, by the end" : cause?.rule === "nibble-slip" ? " (a lost pulse loses its character)" : "";
    showScreen("meant", "As it was meant" + remark, data.meant);
  } else if (cause?.severity === "error") {
    $("screens").append(element("p", whyNoMeant(cause), "quiet"));
  }
  // On a phone, only two short screens can be read side by side.
  $("screens").classList.toggle("stacks", !data.meant || data.glass.columns > 16);
}

function fold(id, summary, entries) {
  $(id).hidden = entries.length === 0;
  $(id).firstElementChild.textContent = summary;
  $(id).append(...entries);
}

/** Fills the head; choose is called with a finding that the reader wants to see. */
function showVerdict(choose) {
  const withRole = (role) => data.findings.filter((finding) => finding.role === role);
  const entry = (finding) => {
    const button = element("button", "", `finding ${finding.severity}`);
    button.append(element("b", ruleOf(finding)));
    button.append(element("span", `${moment(finding.at)}: ${finding.problem} ${finding.cure}`));
    if (finding.at > data.end) button.append(element("span", " It comes after the part that is drawn below."));
    button.onclick = () => choose(finding);
    return button;
  };
  const [cause] = withRole("cause");
  showCause(cause, choose);
  showScreens(cause);

  const consequences = withRole("consequence");
  const rules = [...new Set(consequences.map((finding) => finding.rule))].join(", ");
  fold("consequences", `It also explains ${counted(consequences.length, "finding")}: ${rules}`, consequences.map(entry));
  const others = withRole("other");
  fold("others", counted(others.length, cause ? "other finding" : "finding"), others.map(entry));
  $("others").open = !cause || others.some((finding) => finding.severity === "error");
  const notices = data.notices.map((line) => element("p", sentence(line)));
  fold("notices", `${counted(notices.length, "notice")} on how the input was read`, notices);
}
