import type { Message, Questions, SketchView } from "../messages.ts";
import { part } from "./dom.ts";

// A page from file:// may not load a worker's file, so the script lies in the page.
const script = URL.createObjectURL(
  new Blob([part("worker").textContent], { type: "text/javascript" }),
);

export interface Listeners {
  progress?(fraction: number): void;
  view?(view: SketchView): void;
  failure?(reason: string): void;
}

/** A worker, and the questions that it has yet to answer. */
export class Background {
  private readonly worker = new Worker(script);
  private readonly waiting = new Map<number, [(answer: never) => void, (error: Error) => void]>();
  private questions = 0;

  constructor(listeners: Listeners = {}) {
    this.worker.onmessage = ({ data }: MessageEvent<Message>) => {
      if ("progress" in data) return listeners.progress?.(data.progress);
      if ("view" in data) return listeners.view?.(data.view);
      if ("failure" in data) return listeners.failure?.(data.failure);
      const [resolve, reject] = this.waiting.get(data.id)!;
      this.waiting.delete(data.id);
      if ("error" in data) reject(new Error(data.error));
      else resolve(data.answer as never);
    };
    this.worker.onerror = ({ message }) => {
      const error = new Error(`This browser cannot run charlcd: ${message}`);
      this.waiting.forEach(([, reject]) => reject(error));
    };
  }

  ask<Name extends keyof Questions>(
    name: Name,
    request: Questions[Name][0],
  ): Promise<Questions[Name][1]> {
    const id = this.questions++;
    this.worker.postMessage({ id, name, request });
    return new Promise((resolve, reject) => this.waiting.set(id, [resolve, reject]));
  }

  /** Returns what a command prints, or throws its complaint. */
  async print(args: string[], files: Record<string, Blob> = {}): Promise<string> {
    const { status, stdout, stderr } = await this.ask("run", { args, files });
    if (status === 2) throw new Error(stderr.trimEnd());
    return stdout;
  }

  /** Returns the names that `charlcd list` gives. */
  async list(kind: string): Promise<string[]> {
    return (await this.print(["list", kind])).match(/^\S+/gm) ?? [];
  }

  /** Ends the worker at once. Its open questions are never answered. */
  end(): void {
    this.worker.onmessage = null;
    this.worker.terminate();
  }
}
