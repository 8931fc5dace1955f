import { accessSync, constants } from "node:fs";
import { delimiter, resolve } from "node:path";

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Where a program is installed, or "". */
export const whereIs = (program) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => resolve(folder, program))
    .find(isProgram) ?? "";

export const isRoot = process.getuid?.() === 0;

/** Gives `define`, which is `test` or `describe`, or a stand-in that says what is lacking. */
function needing(define, isPossible, needs, programs) {
  const lacking = isPossible ? programs.filter((program) => !whereIs(program)).join(" and ") : needs;
  if (!lacking) return define;
  const named = (definer) => (name, body) => definer(`${name} (needs ${lacking})`, body);
  // CI installs every program, so that no test is left out unnoticed.
  if (isPossible && process.env.CI === "true") {
    const fail = (name) =>
      test(name, () => {
        throw new Error(`Not installed: ${lacking}`);
      });
    return Object.assign(fail, { each: () => fail });
  }
  // The body of a skipped `describe` would still run, and may use the program.
  const skip = (name) => named(test.skip)(name, () => {});
  return Object.assign(skip, { each: (table) => named(define.skip.each(table)) });
}

/** Tests that are skipped on a system without `needs`. Without the programs they are skipped too, but fail in CI. */
export const testIf = (isPossible, needs, ...programs) => needing(test, isPossible, needs, programs);
export const testWith = (...programs) => testIf(true, "", ...programs);
export const describeWith = (program, name, body) => needing(describe, true, "", [program])(name, body);

export const testOnLinux = testIf(process.platform === "linux", "Linux");
export const testAsRoot = testIf(isRoot, "root");
