import fs from "node:fs";
import fc from "fast-check";
import iconv from "iconv-lite";
import { encodeText, UnencodableError } from "../../src/files/encode.ts";
import { describeError } from "../../src/files/errors.ts";
import {
  canonicalEncoding,
  DEFAULT_FORMAT,
  ENCODINGS,
  MULTI_BYTE_ENCODINGS,
} from "../../src/files/format.ts";
import { decodeBytes } from "../../src/files/load.ts";
import { saveFile } from "../../src/files/save.ts";
import { EditDiff } from "../../src/text/edit-diff.ts";
import { Rope } from "../../src/text/rope.ts";
import { env, NO_RECOVERY, openWhole, raw, scratchFolder } from "./disk.ts";

const file = scratchFolder();

async function encoded(text, format) {
  const pieces = [];
  for await (const batch of encodeText(text, { ...DEFAULT_FORMAT, ...format }, env.scheduler))
    pieces.push(...batch);
  return Buffer.concat(pieces);
}

const awkward = fc.constantFrom(0, 0x0a, 0x0d, 0x30, 0x5c, 0x81, 0x9d, 0xa9, 0xc3, 0xd8, 0xdc, 0xed, 0xff);
const anyBytes = fc
  .tuple(
    fc.constantFrom("", "", "\xef\xbb\xbf", "\xff\xfe", "\xfe\xff"),
    fc.array(fc.oneof(fc.nat(255), awkward), { maxLength: 40, size: "max" }),
  )
  .map(([mark, values]) => Buffer.concat([raw(mark), Buffer.from(values)]));

describe("untouched bytes", () => {
  test.each([
    ["caf\xE9 \xFF\x00\n", "Xcaf\xE9 \xFF\x00\n"],
    ["\xFF\xFE\xE8\x00\n\x00", "\xFF\xFEX\x00\xE8\x00\n\x00"],
    ["\xFE\xFF\xDC\x80\xD8\x00\x00\n!", "\xFE\xFF\x00X\xDC\x80\xD8\x00\x00\n!"],
    ["\xEF\xBB\xBFa\n", "\xEF\xBB\xBFXa\n"],
    ["\xEF\xBB\xBF\xEF\xBB\xBF", "\xEF\xBB\xBFX\xEF\xBB\xBF"],
    ["a\r\nb", "Xa\r\nb"],
    ["a\r\nb\nc\r\n", "Xa\r\nb\nc\r\n"],
    ["a\rb\r", "Xa\rb\r"],
    ["\xFF\xFE\0\0a\0\0\0", "X\xFF\xFE\0\0a\0\0\0"],
  ])("typing X into %j", async (before, after) => {
    const { text, format } = await openWhole(file("a", raw(before)));
    await saveFile(env, file("a"), text.replace(0, 0, "X"), format, NO_RECOVERY);
    expect(fs.readFileSync(file("a"), "latin1")).toBe(after);
  });

  test("any bytes survive load, edit, undo and save", async () => {
    const encoding = fc.option(fc.constantFrom(...ENCODINGS), { nil: undefined, freq: 2 });
    const property = fc.asyncProperty(
      anyBytes,
      encoding,
      fc.nat(),
      fc.nat(4),
      async (bytes, encoding, place, size) => {
        const { text, format } = await openWhole(file("a", bytes), { encoding });
        const characters = [...text.toString()];
        const index = place % (characters.length + 1);
        const offset = (count) => characters.slice(0, count).join("").length;
        const diff = EditDiff.of(text, [{ from: offset(index), to: offset(index + size), insert: "語\n" }]);
        await saveFile(env, file("copy"), diff.invert().apply(diff.apply(text)), format, NO_RECOVERY);
        expect(fs.readFileSync(file("copy"))).toEqual(bytes);
        fs.rmSync(file("copy"));
      },
    );
    await fc.assert(property, { numRuns: 200 });
  });

  test.each([...MULTI_BYTE_ENCODINGS, "utf-16le", "windows-1252"])(
    "every pair of bytes survives %s, across slices",
    async (encoding) => {
      const pairs = Array.from({ length: 0x8000 }, (_, at) => [0x80 + (at >> 8), at & 0xff, 0x20]);
      const bytes = Buffer.from(pairs.flat());
      const { text, format } = await decodeBytes(bytes, { encoding });
      expect((await encoded(text, format)).equals(bytes)).toBe(true);
    },
  );

  test.each(ENCODINGS)("every byte survives %s", async (encoding) => {
    const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
    const { text, format } = await decodeBytes(bytes, { encoding });
    expect(await encoded(text, format)).toEqual(bytes);
    expect(text.toString()).not.toContain("\ufffd");
  });

  test.each([
    ["utf-16le", "😀"],
    ["shift_jis", "表ソ"],
    ["euc-jp", "丂語"],
    ["gb18030", "😀语"],
    ["big5", "Ê\u0304語"],
  ])("no slice divides a character of %s", async (encoding, unit) => {
    for (const lead of ["", "a", "ab"]) {
      const content = lead + unit.repeat(9000);
      const bytes = iconv.encode(content, encoding);
      const { text, format } = await decodeBytes(bytes, { encoding });
      expect(text.toString() === content).toBe(true);
      expect((await encoded(text, format)).equals(bytes)).toBe(true);
    }
  });

  test("no slice divides the stand-ins of a lone surrogate or an odd byte", async () => {
    for (const lead of [16_381, 16_382, 16_383]) {
      for (const tail of ["\x00\xd8\x00\xd8", "!"]) {
        const bytes = raw(`\xff\xfe${"a\0".repeat(lead)}${tail}`);
        const { text, format } = await decodeBytes(bytes);
        expect((await encoded(text, format)).equals(bytes)).toBe(true);
      }
    }
  });
});

describe("detection", () => {
  test.each([
    ["windows-1252", "café\n"],
    ["windows-1252", "äöüÄÖÜß\n"],
    ["windows-1252", "“5 m³” – £3, 10°C ±1\n"],
    ["windows-1252", "Müller;José;Søren;Þóra;François\n"],
    ["windows-1250", "Dzień dobry, właśnie piszę list do mojej siostry, która mieszka w Łodzi.\n"],
    ["iso-8859-2", "Včera jsme šli přes řeku a viděli, že už tam žádný most není.\n"],
    ["windows-1254", "Bugün hava çok güzel, arkadaşlarımla dışarı çıkıp yürüyüş yapacağız.\n"],
    ["windows-1251", "Сегодня мы пошли в магазин и купили хлеб на всю неделю.\n"],
    ["koi8-r", "Сегодня мы пошли в магазин и купили хлеб на всю неделю.\n"],
    ["windows-1253", "Σήμερα ο καιρός είναι καλός και θα πάμε για περπάτημα στην πόλη.\n"],
    ["windows-1255", "היום אנחנו הולכים אל השוק כדי לקנות את הלחם של השבת.\n"],
    ["windows-1256", "ذهبت اليوم إلى السوق في المدينة من أجل شراء الخبز.\n"],
    ["shift_jis", "今日は天気がいいので、公園へ散歩に行きました。\n"],
    ["euc-jp", "今日は天気がいいので、公園へ散歩に行きました。\n"],
    ["euc-kr", "오늘은 날씨가 좋아서 친구와 함께 공원에 가기로 했습니다.\n"],
    ["gbk", "今天的天气很好，我们一起到公园里去走一走。\n"],
    ["gbk", "Привет, мир!\nЭто вторая строка файла.\n"],
    ["big5", "今天的天氣很好，我們一起到公園裡去走一走。\n"],
    ["utf-16le", "plain\n"],
    ["utf-16be", "Сегодня мы пошли\n"],
    ["utf-16le", "今日は天気がいい\n"],
  ])("%s: %s", async (encoding, content) => {
    const { text, format, notice } = await decodeBytes(iconv.encode(content, encoding));
    expect(text.toString()).toBe(content);
    expect(notice).toBe(`Read as ${format.encoding}, which is a guess`);
  });

  test("one comment tells the encoding of a long program", async () => {
    const content = `${"int x = 1;\n".repeat(20_000)}// この関数は何もしないで、そのまま値を返します。\n`;
    expect((await decodeBytes(iconv.encode(content, "shift_jis"))).format.encoding).toBe("shift_jis");
  });

  test.each([
    ["mostly UTF-8", Buffer.concat([Buffer.from("naïve café 語 "), raw("\xff\n")]), /1 byte is not valid/],
    ["binary", raw("\x7fELF\x02\x01\x01\0\0\0\0\0\xe9\xff\x10\0"), /2 bytes are not valid/],
    ["binary without NUL", raw("\x01\x02\x03\xe9\x04\x05"), /1 byte is not valid/],
    ["names from find -print0", raw("./one\0./two words\0./x\0"), /^$/],
    ["UTF-32", iconv.encode("é\n", "utf-32le", { addBOM: true }), /not valid/],
    [
      "a guess that does not hold",
      raw(`${"un caf\xe9 et le th\xe9 de la rue\n".repeat(400)}\x81`),
      /windows-1252/,
    ],
  ])("%s stays UTF-8", async (_, bytes, notice) => {
    const decoded = await decodeBytes(bytes);
    expect(decoded.format.encoding).toBe("utf-8");
    expect(decoded.notice ?? "").toMatch(notice);
  });

  test.each([
    ["", "lf", ""],
    ["a\r\nb\nc\r\n", "crlf", "a\r\nb\nc\r\n"],
    ["a\r\nb\nc\n", "lf", "a\r\nb\nc\n"],
    ["a\rb\r", "cr", "a\nb\n"],
    ["1%\r2%\r3%\n", "lf", "1%\r2%\r3%\n"],
  ])("the line ending of %j is %s", async (content, lineEnding, held) => {
    for (const encoding of ["utf-8", "utf-16be"]) {
      const { text, format } = await decodeBytes(iconv.encode(content, encoding, { addBOM: true }));
      expect([format, text.toString()]).toEqual([{ encoding, bom: true, lineEnding }, held]);
    }
  });

  test.each(["\r", "\r\n"])("%j is found after a very long first line", async (ending) => {
    const { format } = await decodeBytes(raw(`${"x".repeat(100_000)}${ending}y`));
    expect(format.lineEnding).toBe(ending === "\r" ? "cr" : "crlf");
  });
});

describe("a character with two spellings or two names", () => {
  test.each([
    ["euc-jp", "\xa1\xc1", "〜"],
    ["euc-jp", "\xad\xe2", "№"],
    ["euc-jp", "\xf9\xa1", "纊"],
    ["shift_jis", "\x81\x60", "～"],
  ])("%s shows %j as %s, and saves it so", async (encoding, bytes, shown) => {
    for (const [tail, shownTail] of [
      ["", ""],
      ["\xff", "\udcff"],
    ]) {
      const { text, format } = await decodeBytes(raw(`a${bytes}b${tail}`), { encoding });
      expect(text.toString()).toBe(`a${shown}b${shownTail}`);
      expect(await encoded(text, format)).toEqual(raw(`a${bytes}b${tail}`));
    }
  });

  test.each([
    ["\u301c\uff5e", "a1c1", "8160"],
    ["\u2016\u2225", "a1c2", "8161"],
    ["\u2212\uff0d", "a1dd", "817c"],
    ["\u2014\u2015", "a1bd", "815c"],
    ["\u00a2\uffe0", "a1f1", "8191"],
    ["\u00a3\uffe1", "a1f2", "8192"],
    ["\u00ac\uffe2", "a2cc", "81ca"],
  ])("either of %s is saved as the one JIS character", async (twins, euc, shift) => {
    const hexIn = async (encoding) => (await encoded(Rope.of(twins), { encoding })).toString("hex");
    expect([await hexIn("euc-jp"), await hexIn("shift_jis")]).toEqual([euc + euc, shift + shift]);
  });

  test("every three-byte character of EUC-JP survives", async () => {
    const all = Array.from({ length: 94 * 94 }, (_, at) => [
      0x8f,
      0xa1 + Math.floor(at / 94),
      0xa1 + (at % 94),
    ]);
    const bytes = Buffer.from(all.flat());
    const { text, format } = await decodeBytes(bytes, { encoding: "euc-jp" });
    expect((await encoded(text, format)).equals(bytes)).toBe(true);
  });
});

describe("a chosen encoding", () => {
  test.each([
    ["UTF8", "utf-8"],
    ["Latin1", "iso-8859-1"],
    ["cp1251", "windows-1251"],
    ["SJIS", "shift_jis"],
    ["GB2312", "gbk"],
    ["utf-16", "utf-16le"],
    ["base64", undefined],
    ["utf-7", undefined],
    ["__proto__", undefined],
    ["constructor", undefined],
    ["", undefined],
  ])("%j is %s", async (name, canonical) => {
    expect(await canonicalEncoding(name)).toBe(canonical);
  });

  test("wins over what the bytes suggest, but for the byte order", async () => {
    expect((await decodeBytes(Buffer.from("é"), { encoding: "latin1" })).text.toString()).toBe("Ã©");
    expect((await decodeBytes(raw("\xfe\xff\0a"), { encoding: "utf-16" })).text.toString()).toBe("a");
    await expect(decodeBytes(raw("a"), { encoding: "klingon" })).rejects.toThrow('no encoding "klingon"');
  });

  test.each([
    ["windows-1252", "é?語", 2, "語", "U+8A9E"],
    ["windows-1252", "\ufffd", 0, "\ufffd", "U+FFFD"],
    ["koi8-r", `${"я".repeat(40_000)}\udcff😀`, 40_001, "😀", "U+1F600"],
    ["shift_jis", "語¥", 1, "¥", "U+00A5"],
    ["euc-jp", "〜😀", 1, "😀", "U+1F600"],
    ["utf-16le", "a\udce9b", 1, "\udce9", "the raw byte E9"],
    ["utf-16le", "a\udcf8\udca1b", 1, "\udcf8", "the raw byte F8"],
  ])("%s refuses what it cannot hold (%#)", async (encoding, content, offset, character, name) => {
    const error = await encoded(Rope.of(content), { encoding }).catch((error) => error);
    expect(error).toBeInstanceOf(UnencodableError);
    expect(error).toMatchObject({ offset, character, code: "EILSEQ" });
    expect(describeError(error)).toBe(`${encoding} cannot hold ${name}`);
  });
});
