import { execFileSync } from "node:child_process";

/** The tests on a pty run the built command. */
export default function build() {
  if (!process.env.KIRO_SKIP_BUILD)
    execFileSync(process.execPath, ["scripts/build.mjs", "--command"], { stdio: "inherit" });
}
