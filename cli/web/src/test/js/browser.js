// A headless Chromium, driven through its debugging protocol over a pipe.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 60_000;
const FLAGS =
  "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking " +
  "--disable-component-update --disable-sync --hide-scrollbars --remote-debugging-pipe";
const KEY_CODES = { Tab: 9, Enter: 13, " ": 32, End: 35, Home: 36, ArrowRight: 39, ArrowDown: 40 };

export class Browser {
  /** The address of each request of the page and its workers. */
  requests = [];
  /** Uncaught exceptions, and what the browser has refused or logged as an error. */
  errors = [];
  /** Where saved files go. */
  folder = mkdtempSync(join(tmpdir(), "charlcd-web-"));

  #calls = new Map();
  #count = 0;

  static async start() {
    const browser = new Browser();
    const flags = [...FLAGS.split(" "), `--user-data-dir=${join(browser.folder, "profile")}`];
    if (process.getuid?.() === 0) flags.push("--no-sandbox");
    const stdio = ["ignore", "ignore", "ignore", "pipe", "pipe"];
    browser.process = spawn(process.env.CHROMIUM ?? "chromium", flags, { stdio });
    await once(browser.process, "spawn");
    let rest = "";
    browser.process.stdio[4].setEncoding("utf8").on("data", (text) => {
      const messages = (rest + text).split("\0");
      rest = messages.pop();
      messages.forEach((message) => browser.#hear(JSON.parse(message)));
    });
    const downloads = { behavior: "allow", downloadPath: browser.folder };
    await browser.call("Browser.setDownloadBehavior", downloads);
    const { targetId } = await browser.call("Target.createTarget", { url: "about:blank" });
    const target = await browser.call("Target.attachToTarget", { targetId, flatten: true });
    browser.session = target.sessionId;
    await browser.#watch(browser.session);
    await browser.call("Emulation.setFocusEmulationEnabled", { enabled: true });
    const workers = { autoAttach: true, waitForDebuggerOnStart: true, flatten: true };
    await browser.call("Target.setAutoAttach", workers);
    return browser;
  }

  async #watch(session) {
    const methods = ["Network.enable", "Log.enable", "Runtime.enable"];
    methods.push("Runtime.runIfWaitingForDebugger");
    await Promise.all(methods.map((method) => this.call(method, {}, session)));
  }

  #hear({ id, method, params, result, error }) {
    if (id) {
      const { resolve, reject } = this.#calls.get(id);
      this.#calls.delete(id);
      error ? reject(new Error(error.message)) : resolve(result);
    } else if (method === "Target.attachedToTarget" && params.waitingForDebugger) {
      // The page may end a worker before it has begun.
      this.#watch(params.sessionId).catch(() => {});
    } else if (method === "Network.requestWillBeSent") {
      this.requests.push(params.request.url);
    } else if (method === "Runtime.exceptionThrown") {
      this.errors.push(params.exceptionDetails.exception?.description);
    } else if (method === "Log.entryAdded" && params.entry.level === "error") {
      this.errors.push(params.entry.text);
    }
  }

  call(method, params = {}, sessionId = this.session) {
    const id = ++this.#count;
    this.process.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    return new Promise((resolve, reject) => this.#calls.set(id, { resolve, reject }));
  }

  async open(url, width = 1200) {
    const screen = { width, height: 800, deviceScaleFactor: 1, mobile: false };
    await this.call("Emulation.setDeviceMetricsOverride", screen);
    await this.evaluate("window.isOld = true");
    const { errorText } = await this.call("Page.navigate", { url });
    if (errorText) throw new Error(`${url}: ${errorText}`);
    await this.until(`!window.isOld && document.body?.ariaBusy === "false"`);
  }

  /** Returns the value of an expression, in which $ finds an element. */
  async evaluate(code) {
    const expression = `{ const $ = (selector) => document.querySelector(selector); ${code} }`;
    const options = { expression, returnByValue: true, awaitPromise: true };
    const { result, exceptionDetails } = await this.call("Runtime.evaluate", options);
    if (exceptionDetails) throw new Error(`${code}: ${exceptionDetails.exception.description}`);
    return result.value;
  }

  /** Waits for an expression to be true, or for a function of ours. */
  async until(condition) {
    const holds = typeof condition === "string" ? () => this.evaluate(condition) : condition;
    for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(30)) {
      const value = await holds();
      if (value) return value;
    }
    throw new Error(`never ${condition}; the page says:\n${await this.text("body")}`);
  }

  text(selector) {
    return this.evaluate(`$(${JSON.stringify(selector)}).innerText`);
  }

  /** Waits until an element's text matches, and returns it. */
  says(selector, pattern) {
    const text = `$(${JSON.stringify(selector)}).innerText`;
    return this.until(`${pattern}.test(${text}) && ${text}`);
  }

  /** Clicks with the mouse, so that it fails if something else is in the way. */
  async click(selector) {
    const { x, y } = await this.evaluate(`
      const target = $(${JSON.stringify(selector)});
      target.scrollIntoView({ block: "center" });
      const box = target.getBoundingClientRect();
      ({ x: box.x + box.width / 2, y: box.y + box.height / 2 })`);
    for (const type of ["mousePressed", "mouseReleased"]) {
      await this.call("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1 });
    }
  }

  async press(...keys) {
    for (const key of keys) {
      const text = { Enter: "\r", " ": " " }[key];
      const event = { key, windowsVirtualKeyCode: KEY_CODES[key] };
      await this.call("Input.dispatchKeyEvent", { type: "keyDown", text, ...event });
      await this.call("Input.dispatchKeyEvent", { type: "keyUp", ...event });
    }
  }

  type(text) {
    return this.call("Input.insertText", { text });
  }

  /** Gives a field a value, as a user's choice would. */
  set(selector, value) {
    return this.evaluate(`
      const field = $(${JSON.stringify(selector)});
      field.value = ${JSON.stringify(value)};
      ["input", "change"].forEach((type) => field.dispatchEvent(new Event(type)))`);
  }

  /** Drops files or a folder on the top of the page. */
  async drop(...files) {
    await this.evaluate("scrollTo(0, 0)");
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await this.call("Input.dispatchDragEvent", { type, x: 50, y: 30, data });
    }
  }

  /** Saves a picture of the whole page, for people to look at. */
  async photograph(file) {
    const { cssContentSize } = await this.call("Page.getLayoutMetrics");
    const options = { captureBeyondViewport: true, clip: { ...cssContentSize, scale: 1 } };
    writeFileSync(file, (await this.call("Page.captureScreenshot", options)).data, "base64");
  }

  async close() {
    void this.call("Browser.close", {}, "");
    await once(this.process, "exit");
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 10 });
  }
}
