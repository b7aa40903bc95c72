import type { Display, Picture } from "../charlcd.ts";
import type { SketchCapture, SketchView, Steering } from "../messages.ts";
import { readHex } from "./hex.ts";
import { captureOf } from "./report.ts";
import { Session } from "./session.ts";
import { Uno } from "./uno.ts";
import { verdictOf } from "./verdict.ts";
import type { Wiring } from "./wiring.ts";

const FRAME_MS = 33;
const VERDICT_EVERY_MS = 300;
const SPEED_OVER_MS = 1500;

/** The sketch runs in steps of this, between which the clock is looked at. */
const STEP_NS = 2e6;

/** Time that a slow computer has lost is given up beyond this, so that the sketch never races. */
const MOST_LAG_NS = 200e6;

/** Until the wiring is known there is nothing to see, so this much runs at full speed. */
const HURRY_UNTIL_NS = 3e9;

/** No module is higher than this, over its width. */
const TALLEST = 0.8;

/** Runs a sketch at the pace of the real clock, and tells what is to be seen. */
export class Player {
  private readonly steering: Steering = {
    controls: { low: 0, high: 0, a0: 0 },
    paused: false,
    width: 1,
  };
  private session: Session | undefined;
  private shownUno: Uno | undefined;
  private canvas: { display: Display; width: number; picture: Picture } | undefined;
  private timer: number | undefined;
  private frameAt = 0;
  private verdictAt = 0;
  /** How far the sketch is behind the real clock. */
  private lagNs = 0;
  private speed: number | undefined;
  private sample = { at: 0, nowNs: 0 };

  constructor(
    private readonly show: (view: SketchView) => void,
    private readonly fail: (error: unknown) => void,
  ) {}

  start(name: string, hex: Uint8Array, model: string | undefined, wiring?: Wiring): void {
    const flash = readHex(name, hex);
    Uno.refuseOtherBoards(name, flash);
    this.session = new Session(flash, this.steering.controls, model, wiring);
    this.wake();
  }

  steer({ controls, paused, width }: Steering): void {
    const wasPaused = this.steering.paused;
    Object.assign(this.steering.controls, controls);
    Object.assign(this.steering, { paused, width });
    if (wasPaused) this.wake();
  }

  capture(): SketchCapture {
    const { session } = this;
    if (!session?.connection) throw new Error("No display has been found yet.");
    return captureOf(session.connection, session.uno.now);
  }

  private wake(): void {
    clearTimeout(this.timer);
    this.frameAt = performance.now();
    this.sample = { at: this.frameAt, nowNs: this.session?.uno.now ?? 0 };
    this.frame();
  }

  private frame(): void {
    const { session } = this;
    if (!session) return;
    const began = performance.now();
    const { paused } = this.steering;
    try {
      if (!paused) this.catchUp(session, began);
      this.show(this.view(session));
    } catch (error) {
      this.session = undefined;
      return this.fail(error);
    }
    const rest = this.lagNs >= STEP_NS ? 0 : FRAME_MS - (performance.now() - began);
    if (!paused) this.timer = setTimeout(() => this.frame(), rest);
  }

  private catchUp(session: Session, began: number): void {
    const hurries = !session.connection && session.uno.now < HURRY_UNTIL_NS;
    const dueNs = hurries ? Infinity : this.lagNs + (began - this.frameAt) * 1e6;
    this.lagNs = Math.min(dueNs, MOST_LAG_NS);
    this.frameAt = began;
    while (this.lagNs >= STEP_NS && performance.now() - began < FRAME_MS) {
      const { uno } = session;
      const before = uno.now;
      session.run(STEP_NS);
      this.lagNs -= uno.now - before;
    }
  }

  private view({ uno, connection, refusal }: Session): SketchView {
    const at = performance.now();
    const isNew = uno !== this.shownUno;
    this.shownUno = uno;
    if (isNew) {
      [this.lagNs, this.frameAt, this.speed] = [0, at, undefined];
    } else if (at - this.sample.at >= SPEED_OVER_MS) {
      this.speed = (uno.now - this.sample.nowNs) / 1e6 / (at - this.sample.at);
    }
    if (isNew || at - this.sample.at >= SPEED_OVER_MS) this.sample = { at, nowNs: uno.now };
    const view: SketchView = {
      nowNs: uno.now,
      speed: this.speed,
      isNew,
      serial: uno.serial.splice(0),
      refusal,
      wiring: connection?.wiring,
    };
    if (!connection) return view;
    view.picture = this.draw(connection.display);
    if (isNew || this.steering.paused || at - this.verdictAt >= VERDICT_EVERY_MS) {
      this.verdictAt = at;
      view.verdict = verdictOf(connection);
    }
    return view;
  }

  /** Returns the module, without the clear rows above and below it, if it has changed. */
  private draw(display: Display): ImageData | undefined {
    const { width } = this.steering;
    if (this.canvas?.display !== display || this.canvas.width !== width) {
      this.canvas = { display, width, picture: display.picture(width, Math.ceil(width * TALLEST)) };
    }
    const { rgba, fade } = this.canvas.picture;
    if (!fade()) return undefined;
    const rowBytes = 4 * width;
    const top = Math.floor(rgba.findIndex((byte) => byte !== 0) / rowBytes);
    const bottom = Math.ceil(rgba.findLastIndex((byte) => byte !== 0) / rowBytes);
    return new ImageData(rgba.slice(top * rowBytes, bottom * rowBytes), width);
  }
}
