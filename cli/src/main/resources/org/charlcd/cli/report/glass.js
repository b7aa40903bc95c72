// Draws a picture: the index of each cell's look, and then the colour of the ground.
const DOT_COLUMNS = 5;

/** Returns where, in millimetres along an axis, a character begins. */
function characterStart(axis, index) {
  const { columns, rows, dotRows, window, cellPitch, dotPitch, dot } = data.glass;
  const [characters, dots] = axis ? [rows, dotRows] : [columns, DOT_COLUMNS];
  const used = (characters - 1) * cellPitch[axis] + (dots - 1) * dotPitch[axis] + dot[axis];
  return (window[axis] - used) / 2 + index * cellPitch[axis];
}

function paintGlass(canvas, picture, looks) {
  const { columns, rows, dotRows, window, dotPitch, dot } = data.glass;
  const pen = canvas.getContext("2d");
  pen.setTransform(canvas.width / window[0], 0, 0, canvas.height / window[1], 0, 0);
  pen.fillStyle = "#" + picture[columns * rows].toString(16).padStart(6, "0");
  pen.fillRect(0, 0, ...window);
  for (let cell = 0; cell < columns * rows; cell++) {
    const [left, top] = [characterStart(0, cell % columns), characterStart(1, Math.floor(cell / columns))];
    const [dots, on, off, unscanned, scannedRows] = looks[picture[cell]];
    for (let y = 0; y < dotRows; y++) {
      const bits = parseInt(dots[dots.length - 1 - y] ?? "0", 32);
      for (let x = 0; x < DOT_COLUMNS; x++) {
        pen.fillStyle = y >= scannedRows ? unscanned : bits & (16 >> x) ? on : off;
        pen.fillRect(left + x * dotPitch[0], top + y * dotPitch[1], dot[0], dot[1]);
      }
    }
  }
}

/** Returns a function that shows a picture on a canvas, which must be in the page by then. */
function glassView(canvas, looks) {
  const ratio = data.glass.window[0] / data.glass.window[1];
  canvas.style.setProperty("--ratio", ratio);
  let shown;

  // A canvas that the browser scaled would show moire, so it has the screen's own pixels.
  function paint() {
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(canvas.width / ratio);
    paintGlass(canvas, shown, looks);
  }

  new ResizeObserver(() => shown && paint()).observe(canvas);
  return (picture) => {
    if (shown?.every((look, cell) => look === picture[cell])) return;
    shown = picture;
    paint();
  };
}
