// The single executable starts here. executable.mjs embeds a folder of packages, and makes `__dirname` name it.
import { onExit } from "signal-exit";
import { main } from "../../src/node/cli.ts";

/** Bun would print the error before the exit handlers have restored the screen. Plug-ins bring their own listener. */
function crash(error) {
  if (process.listenerCount("uncaughtException") > 1) return;
  const print = () => void process.getBuiltinModule("node:fs").writeSync(2, `${error?.stack ?? error}\n`);
  onExit(print, { alwaysLast: true });
  process.exit(1);
}

process.on("uncaughtException", crash).on("unhandledRejection", crash);
main(process.argv.slice(2), {
  import: (url) => import(url),
  resolve: (name) => `${__dirname}/${name}/index.js`,
});
// Bun reads each `package.json` and `tsconfig.json` from the working folder up, whatever the flags say, and prints
// their mistakes over the screen once this module has ended. So it never ends; `main` ends the process.
await new Promise(() => {});
