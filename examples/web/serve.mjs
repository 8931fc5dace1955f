// Bundles the page and serves it to this machine only. PORT=0 takes any free port.
import { context } from "esbuild";

const bundler = await context({
  absWorkingDir: import.meta.dirname,
  entryPoints: ["main.ts", "page.css"],
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  write: false,
});
await bundler.rebuild();
const { port } = await bundler.serve({
  host: "127.0.0.1",
  port: Number(process.env.PORT ?? 8000),
  servedir: import.meta.dirname,
});
console.log(`http://127.0.0.1:${port}/`);
