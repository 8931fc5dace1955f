// Bundles the page once and serves it from memory, to this machine only. PORT=0 takes any free port.
import { createServer } from "node:http";
import { basename, extname } from "node:path";
import { build, stop } from "esbuild";

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

const { outputFiles } = await build({
  absWorkingDir: import.meta.dirname,
  entryPoints: ["index.html", "main.ts", "page.css"],
  loader: { ".html": "copy" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  write: false,
});
await stop();
const files = new Map(outputFiles.map((file) => [`/${basename(file.path)}`, file]));

const server = createServer(({ url }, response) => {
  const file = files.get(url === "/" ? "/index.html" : url);
  if (!file) response.writeHead(404).end();
  else response.writeHead(200, { "content-type": TYPES[extname(file.path)] }).end(file.contents);
});
server.listen(Number(process.env.PORT ?? 8000), "127.0.0.1", () =>
  console.log(`http://127.0.0.1:${server.address().port}/`),
);
