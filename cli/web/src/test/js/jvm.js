// The command on the JVM, which the JavaScript must agree with.
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

const BUILDING = "charlcd: building...\n";

/** Returns a path below the project's root. */
export const inProject = (path) =>
  fileURLToPath(new URL(`../../../../../${path}`, import.meta.url));

export function runOnJvm(args, folder) {
  const command = process.env.CHARLCD ?? inProject("charlcd");
  return new Promise((resolve) =>
    execFile(command, args, { cwd: folder, maxBuffer: Infinity }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr: stderr.replace(BUILDING, "") }),
    ),
  );
}
