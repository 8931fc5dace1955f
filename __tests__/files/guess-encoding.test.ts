import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { readWords } from "../../src/files/guess-legacy.ts";
import { CANDIDATES } from "../../src/files/legacy-candidates.ts";
import { decodeBytes } from "../../src/files/load.ts";
import { tellingWords } from "../../src/files/telling-words.ts";
import { raw } from "./disk.ts";

/** Each file in prose/ is model-written: a line, an empty line, and a page. None went into the letter counts. */
function prose(language) {
  const text = fs.readFileSync(path.join("__tests__/files/prose", `${language}.txt`), "utf8");
  // Windows-1258 has most Vietnamese tones only as combining marks.
  const withTonesApart = (letter) => {
    const [, base, tone, rest] = /^(.*?)([\u0300\u0301\u0303\u0309\u0323]|$)(.*)/s.exec(
      letter.normalize("NFD"),
    );
    return (base + rest).normalize() + tone;
  };
  const [line, page] = (language === "vi" ? text.replace(/[^àáèéíòóùú]/g, withTonesApart) : text).split(
    "\n\n",
  );
  return { line: `${line}\n`, page };
}

/** Goes past the editor's own codec, which is under test too. iconv-lite knows the wave dash as a tilde. */
function bytesIn(encoding, text) {
  const bytes = iconv.encode(text.replaceAll("〜", "～"), encoding);
  return encoding === "euc-jp" ? raw(bytes.toString("latin1").replaceAll("\x8f\xa2\xb7", "\xa1\xc1")) : bytes;
}

async function expectRead(encoding, content) {
  const { text } = await decodeBytes(bytesIn(encoding, content));
  expect(text.toString()).toBe(encoding === "shift_jis" ? content.replaceAll("〜", "～") : content);
}

const encodingOf = async (bytes) => (await decodeBytes(bytes)).format.encoding;

/** These code pages lack some letters of the language, for which its writers used others. */
const RESPELLED = {
  "uk cp866": { і: "i", ґ: "г" },
  "be cp866": { і: "i" },
  "uk iso-8859-5": { ґ: "г" },
  "uk cp855": { ґ: "г" },
};

describe.each(CANDIDATES.flatMap(({ encoding, languages }) => languages.map((one) => [one, encoding])))(
  "%s in %s",
  (language, encoding) => {
    const spelled = (text) => text.replace(/./g, (one) => RESPELLED[`${language} ${encoding}`]?.[one] ?? one);
    const { line, page } = prose(language);

    test("a line", () => expectRead(encoding, spelled(line)));
    test("a page", () => expectRead(encoding, spelled(page)));
    test("a page in markup, with a NUL at its end", () => {
      const item = (text, at) => `<item id="post-${at}"><link>/news/story.html</link><p>${text}</p></item>\n`;
      return expectRead(encoding, `${spelled(page).split("\n").map(item).join("")}\0`);
    });
  },
);

describe("little to go by", () => {
  test.each([
    ["windows-1250", "Győr felé, első ütem\n"],
    ["cp866", "Привет, мир\n"],
    ["windows-1251", "ВНИМАНИЕ: ФАЙЛ НЕ НАЙДЕН\n"],
    ["koi8-r", "ВНИМАНИЕ: ФАЙЛ НЕ НАЙДЕН\n"],
    ["cp866", "╔══════════╗\n║ Выход из программы ║\n╚══════════╝\n"],
    ["shift_jis", "ﾔﾏﾀﾞ ﾀﾛｳ,ﾄｳｷｮｳﾄ ｼﾝｼﾞｭｸｸ\n"],
    ["shift_jis", "// テスト\n"],
    ["gbk", "# Linux的安装方法\n"],
    ["iso-8859-8", `${[..."מחר בבוקר ניסע לים עם הילדים"].reverse().join("")}\n`],
  ])("%s: %j", expectRead);

  test.each(
    "10 × 20|3×4|x ÷ y|£5|20°C|½ cup|5 µm|¬x|Ø 12|Ñ|æøå|ÿ|¤¤|®|Anaïs|Niño Ítalo|Ìle|áéíóú|più|naïve|Il fango è divertente|© Acme™|# José".split(
      "|",
    ),
  )("%j is Western", (content) => expectRead("windows-1252", `${content}\n`));
});

describe("a NUL", () => {
  test.each([
    "caf\xe9 au lait\n\0",
    "\0caf\xe9 au lait\n",
    "caf\xe9 au lait \0\n",
    `caf\xe9 au lait\n${"\0".repeat(500)}`,
  ])("does not keep %j from being guessed", async (content) => {
    const { text, format } = await decodeBytes(raw(content));
    expect([format.encoding, text.toString()]).toEqual(["windows-1252", content]);
  });

  test.each(["café au lait!\n\0", "Привет, мир\n\0", "今日は天気がいい \n\0"])(
    "does not make UTF-16 of the UTF-8 %j",
    async (content) => {
      for (const lead of ["", "a"]) expect(await encodingOf(Buffer.from(lead + content))).toBe("utf-8");
    },
  );

  test("beside bytes that make no word means binary", async () => {
    expect(await encodingOf(raw("a\xffb\n"))).toBe("windows-1252");
    expect(await encodingOf(raw("a\xff\0b\n"))).toBe("utf-8");
  });

  test("between all the fields means binary", async () => {
    expect(await encodingOf(raw("caf\xe9\0\0\0one\0\0\0two\0\0\0"))).toBe("utf-8");
  });

  test.each(["el", "he", "th", "ja", "ko", "zh_CN", "zh_TW"])(
    "in %s can still be UTF-16",
    async (language) => {
      for (const encoding of ["utf-16le", "utf-16be"]) {
        expect(await encodingOf(iconv.encode(prose(language).line, encoding))).toBe(encoding);
      }
    },
  );
});

describe("a long file", () => {
  const manyWords = (language) => {
    const words = prose(language).page.split(/\s+/);
    return words.flatMap((first) => words.map((second) => first + second.toLowerCase())).join(" ");
  };

  test("is told from its relative by one late word", async () => {
    await expectRead("iso-8859-7", `${manyWords("el").replaceAll("Ά", "Α")} Άνοιξε Άλλοτε\n`);
  });

  test("is GB18030 for one late character that GBK lacks", async () => {
    const { page } = prose("zh_CN");
    await expectRead("gb18030", `${page.repeat(3).replaceAll("\n", "")}😀\n`);
  });

  test("without spaces is judged by whole characters", async () => {
    const sample = await tellingWords(bytesIn("euc-jp", `a${"あ".repeat(5000)}`), () => undefined);
    expect(readWords(sample, "euc-jp")).toEqual([expect.stringMatching(/^aあ+$/)]);
  });

  test("does not fill the sample with a repeated word", async () => {
    const sample = await tellingWords(raw(`${"caf\xe9 ".repeat(2000)}th\xe9`), () => undefined);
    expect(readWords(sample, "windows-1252")).toEqual(["café", "thé"]);
  });
});

describe("bytes that do not fit", () => {
  test.each([
    ["a character that was cut in two", "euc-jp", "ja", "\xa4...\n", "1 byte is"],
    ["a second spelling", "shift_jis", "ja", "\x87\x90\n", "2 bytes are"],
    ["a second spelling", "big5", "zh_TW", "\xa2\xa4\n", "2 bytes are"],
  ])("%s leaves the rest of %s readable", async (_, encoding, language, flaw, counted) => {
    const { notice, format } = await decodeBytes(
      Buffer.concat([bytesIn(encoding, prose(language).page), raw(flaw)]),
    );
    expect(format.encoding).toBe(encoding);
    expect(notice).toContain(`Read as ${encoding}, which is a guess; ${counted} not valid ${encoding}`);
  });

  test("too many of them end the guess", async () => {
    const bytes = Buffer.concat([bytesIn("euc-jp", prose("ja").page), raw("\xff\n".repeat(200))]);
    expect((await decodeBytes(bytes)).notice).toMatch(/^Not all of it is valid euc-jp/);
  });

  test("UTF-8 that ends inside a character stays UTF-8", async () => {
    expect(await encodingOf(Buffer.from("é\n語").subarray(0, -1))).toBe("utf-8");
  });

  test("noise is no writing", async () => {
    const noise = fc.sample(fc.noBias(fc.integer({ min: 0x20, max: 0xff })), { numRuns: 3000, seed: 1 });
    expect((await decodeBytes(Uint8Array.from(noise))).notice).toMatch(/^\d+ bytes are not valid utf-8/);
  });
});

test("a text that reads well loads no multi-byte table", async () => {
  const bytes = bytesIn("windows-1251", prose("ru").page);
  const decode = jest.spyOn(iconv, "decode");
  await decodeBytes(bytes);
  const tried = decode.mock.calls.map(([, encoding]) => encoding);
  decode.mockRestore();
  expect(tried).toContain("koi8-r");
  expect(tried).not.toContain("gbk");
});
