// A language server that does what its argument says, for what no real one does on request.
const { appendFileSync, existsSync } = require("node:fs");
const { spawn } = require("node:child_process");
const { createMessageConnection, ResponseError } = require("vscode-jsonrpc/node");

const { record, capabilities, on = {}, stubborn } = require(process.argv[2]);
const note = (entry) => appendFileSync(record, `${JSON.stringify(entry)}\n`);
const connection = createMessageConnection(process.stdin, process.stdout);
const pids = [process.pid];
if (stubborn) {
  process.on("SIGTERM", () => {});
  setInterval(() => {}, 1000);
  pids.push(spawn("sh", ["-c", "trap '' TERM; exec sleep 60"], { stdio: "ignore" }).pid);
}
note({ method: "started", params: { pids, folder: process.cwd() } });

const usual = { initialize: { result: { capabilities } }, exit: stubborn ? {} : { exit: 0 } };

async function handle(method, params) {
  note({ method, params });
  const plan = on[method.replace("textDocument/", "")] ?? usual[method] ?? {};
  const step = Array.isArray(plan) ? (plan.length > 1 ? plan.shift() : plan[0]) : plan;
  while (step.until && !existsSync(step.until)) await new Promise((resolve) => setTimeout(resolve, 10));
  if (step.stderr) process.stderr.write(step.stderr);
  if (step.raw) process.stdout.write(step.raw);
  if (step.exit !== undefined) process.exit(step.exit);
  for (const each of step.notify ?? []) await connection.sendNotification(...each);
  if (step.ask) note({ method: "answer", params: await connection.sendRequest(...step.ask) });
  if (step.error) throw new ResponseError(step.code ?? -32603, step.error);
  return step.result;
}

connection.onRequest(handle);
connection.onNotification(handle);
connection.listen();
