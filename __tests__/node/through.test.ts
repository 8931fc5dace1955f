import { through } from "../../src/node/streams/through.ts";
import { until } from "../support/editing.ts";

async function* megabytes(count) {
  for (let index = 0; index < count; index++) yield Buffer.alloc(1 << 20);
}

test("a program that succeeds without taking all of its input has failed", async () => {
  await expect(through(["/bin/sh", "-c", "exit 0"], megabytes(4)).next()).rejects.toThrow(
    "sh: did not read all of its input",
  );
});

test("a program whose output is no longer wanted is ended", async () => {
  const output = through(["/bin/sh", "-c", "echo $$; exec sleep 30"], megabytes(0));
  const id = Number(Buffer.from((await output.next()).value).toString());
  await output.return(undefined);
  await until(() => {
    try {
      return !process.kill(id, 0);
    } catch {
      return true;
    }
  });
});
