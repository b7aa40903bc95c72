// Does the page's long work on a thread of its own.
import { Display, run } from "./charlcd.ts";
import type { Job, Message, Request } from "./messages.ts";
import { Player } from "./sketch/player.ts";
import { reportOf } from "./sketch/report.ts";

const PROGRESS_EVERY_MS = 100;

const send = (message: Message): void => postMessage(message);
const reason = (error: unknown): string => (error instanceof Error ? error.message : `${error}`);

const player = new Player(
  (view) => send({ view }),
  (error) => send({ failure: reason(error) }),
);

async function bytesOf(name: string, file: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Error(
      `${name}: it cannot be read. If it is a folder, drop the files that are in it; ` +
        "if it has been saved anew, open it again",
    );
  }
}

let toldAt = 0;

function tellProgress(progress: number): void {
  if (performance.now() - toldAt < PROGRESS_EVERY_MS) return;
  toldAt = performance.now();
  send({ progress });
}

async function runJob({ args, files }: Job): Promise<unknown> {
  const contents: Record<string, Uint8Array> = Object.create(null);
  for (const [name, file] of Object.entries(files)) contents[name] = await bytesOf(name, file);
  return run(args, contents, tellProgress);
}

async function answer({ name, request }: Request): Promise<unknown> {
  switch (name) {
    case "run":
      return runJob(request);
    case "glyphs": {
      const display = new Display(["--rom", request], { checked: false });
      return Array.from({ length: 256 }, (_, code) => display.glyph(code));
    }
    case "start": {
      const { file, model, wiring } = request;
      return player.start(file.name, await bytesOf(file.name, file), model, wiring);
    }
    case "steer":
      return player.steer(request);
    case "capture":
      return player.capture();
    case "report":
      return reportOf(request.name, request.capture, tellProgress);
  }
}

onmessage = ({ data }: MessageEvent<Request>) =>
  answer(data).then(
    (answer) => send({ id: data.id, answer }),
    (error: unknown) => send({ id: data.id, error: reason(error) }),
  );
