import { execFileSync } from "node:child_process";
import { chmodSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives the run a temporary folder of its own, so that not even a test that is cut short leaves anything. */
function useOwnTemporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "kiro-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
  // Some tests run the editor as another user.
  chmodSync(folder, 0o1777);
  process.env.TMPDIR = folder;
}

/** Makes a folder with all of the system's programs but Node.js, which the single executable must not need. */
function programsWithoutNode() {
  const folder = mkdtempSync(join(tmpdir(), "kiro-programs-"));
  chmodSync(folder, 0o755);
  const programs = new Map(
    ["/bin", "/usr/bin"].flatMap((bin) => readdirSync(bin).map((name) => [name, join(bin, name)])),
  );
  for (const [name, path] of programs) if (!/^node(?:js)?$/.test(name)) symlinkSync(path, join(folder, name));
  return folder;
}

/** The tests on a pty run the built command, or the single executable that KIRO_EXECUTABLE names. */
export default function build() {
  useOwnTemporaryFolder();
  if (process.env.KIRO_EXECUTABLE) process.env.KIRO_PROGRAMS = programsWithoutNode();
  else if (!process.env.KIRO_SKIP_BUILD)
    execFileSync(process.execPath, ["scripts/build.mjs", "--command"], { stdio: "inherit" });
}
