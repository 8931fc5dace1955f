import { TextStream } from "../../src/files/text-stream.ts";
import { EventQueue } from "../../src/node/event-queue.ts";
import { createNodeHost } from "../../src/node/host.ts";
import { nodeLargeFiles } from "../../src/node/large/index.ts";
import { folderWith } from "../support/editing.ts";
import { hostWithLargeFiles, logLines, TINY_PAGES } from "../support/paging.ts";

const bytes = (text) => Buffer.from(text, "latin1");

function streamOf({
  host = createNodeHost(),
  paging = undefined,
  patience = 0,
  source = new EventQueue(),
} = {}) {
  const env = { fs: host.files, scheduler: host, paging: paging && { folders: ["/var/tmp"], ...paging } };
  const stream = new TextStream(env, source, { patience });
  const begin = (first) => {
    source.push(bytes(first));
    return stream.begin();
  };
  const next = (more) => {
    source.push(Buffer.isBuffer(more) ? more : bytes(more));
    return stream.next();
  };
  return { stream, source, begin, next };
}

async function* flood(piece, count) {
  for (let index = 0; index < count; index++) yield piece;
}

test.each([undefined, { threshold: 0 }])(
  "a half character or a CR waits for its rest: %j",
  async (paging) => {
    const { stream, source, begin, next } = streamOf({ paging });
    expect(String((await begin("a\n\xf0\x9f\x98")).text)).toBe("a\n");
    expect(String(await next("\x80b\r"))).toBe("😀b");
    expect(String(await next("\n\xc3\xa9"))).toBe("\r\né");
    expect(String(await next("c\xc3"))).toBe("c");
    source.end();
    expect(String(await stream.next())).toBe("\udcc3");
    expect([await stream.next(), stream.laterNotice]).toEqual([undefined, expect.stringMatching(/^1 byte/)]);
  },
);

test("a progress meter is no CR file, and its CRs keep their place before spilled text", async () => {
  const { begin, next } = streamOf({ paging: { threshold: 0 } });
  const { text, format } = await begin("1%\r2%\r\r");
  expect([format.lineEnding, text + String(await next("\n"))]).toEqual(["lf", "1%\r2%\r\r\n"]);
});

test.each([
  [["one\r", "two\r"], { lineEnding: "cr" }],
  [["plain\r\n", "caf\xe9 au lait\r\n"], { encoding: "windows-1252", lineEnding: "crlf" }],
])("a stream that ends promptly is judged as a whole: %j", async (pieces, format) => {
  const { stream, source } = streamOf({ patience: 60_000 });
  const beginning = stream.begin();
  for (const piece of pieces)
    await new Promise((resolve) => setImmediate(resolve, source.push(bytes(piece))));
  source.end();
  expect([(await beginning).format, stream.isComplete]).toMatchObject([format, true]);
});

test("a flood comes in few parts, is not read far ahead, and spills", async () => {
  const piece = Buffer.from(logLines(0, 200));
  let given = 0;
  async function* counted() {
    for (; given < 2000; given++) yield piece;
  }
  const { stream } = streamOf({ source: counted(), paging: { threshold: 1 << 20 } });
  const parts = [(await stream.begin()).text];
  expect(given).toBeLessThan(1000);
  for (let part = await stream.next(); part; part = await stream.next()) parts.push(part);
  const text = parts[0].concat(parts.slice(1));
  expect(parts.length).toBeLessThan(10);
  expect([text.gapBytes, text.byteLength - text.diskBytes <= 1 << 20]).toEqual([0, true]);
  expect(String(text) === logLines(0, 200).repeat(2000)).toBe(true);
});

test("it stops at its limit", async () => {
  const { begin, next } = streamOf({ paging: { ...TINY_PAGES, spoolLimit: 1 << 20 } });
  await begin("a\n");
  await expect(next(Buffer.alloc(1 << 20, "x"))).rejects.toThrow("over the limit of 1 MiB");
});

test("it stops before the disk is full", async () => {
  let calls = 0;
  const scratch = async (...args) => (calls++ === 0 ? nodeLargeFiles.scratch(...args) : undefined);
  const host = hostWithLargeFiles((_, perform) => perform(), { scratch });
  const { stream } = streamOf({
    host,
    source: flood(Buffer.alloc(1 << 20, "x\n"), 70),
    paging: { threshold: 0 },
  });
  await stream.begin();
  const drain = async () => {
    while (await stream.next());
  };
  await expect(drain()).rejects.toThrow("the disk of /var/tmp is nearly full");
});

test("without a folder for a scratch file, the text stays in memory while there is some", async () => {
  const host = createNodeHost();
  const { stream } = streamOf({
    host: { ...host, files: { ...host.files, availableMemory: () => 0 } },
    source: flood(Buffer.alloc(1 << 20, "x\n"), 40),
    paging: { threshold: 0, folders: [folderWith()("missing")] },
  });
  await stream.begin();
  expect((await stream.next()).diskBytes).toBe(0);
  const drain = async () => {
    while (await stream.next());
  };
  await expect(drain()).rejects.toMatchObject({ code: "ENOMEM" });
});
