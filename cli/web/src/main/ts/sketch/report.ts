// A run's report. Its head is the verdict of the live display, since a capture may hold only a part.
import * as java from "java";
import type { SketchCapture } from "../messages.ts";
import type { Connection } from "./session.ts";

export function captureOf(connection: Connection, nowNs: number): SketchCapture {
  const { circuit, lasting, flags } = connection;
  const { capture } = circuit;
  return {
    extension: capture.extension,
    text: capture.text(nowNs),
    isEmpty: capture.events === 0,
    flags,
    heldUntil: capture.fullAt ?? nowNs,
    nowNs,
    verdict: lasting.reportVerdict(circuit.isIgnored),
  };
}

/** Returns the report as HTML. It needs nothing of the worker in which the sketch runs. */
export function reportOf(
  name: string,
  { text, isEmpty, heldUntil, flags, verdict }: SketchCapture,
  progress: (fraction: number) => void,
): string {
  if (isEmpty)
    throw new Error("The sketch has not used I2C so far, so there is nothing to report.");
  const bytes = new Int8Array(new TextEncoder().encode(text).buffer);
  return java.report(name, bytes, heldUntil, flags, verdict, progress);
}
