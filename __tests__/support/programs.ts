import { findProgram } from "../../src/node/find-program.ts";

/**
 * `describe` for tests that need a program from a Debian package. Without the program they are skipped,
 * with the reason in their name, but under CI=true they fail.
 */
export function describeWith(program, title, body, debianPackage = program) {
  const reason = `${program} is missing: install the package ${debianPackage}`;
  if (findProgram(program, process.env)) describe(title, body);
  else if (process.env.CI !== "true") describe.skip(`${title} (${reason})`, body);
  else
    test(title, () => {
      throw new Error(reason);
    });
}
