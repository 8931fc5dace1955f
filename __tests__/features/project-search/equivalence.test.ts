import fc from "fast-check";
import iconv from "iconv-lite";
import { paste, play } from "../../support/editing.ts";
import { NO_WORKERS, open, project, replaceAll, row, search } from "./project.ts";

/** No edit touches this line, which is what tells the encoding. */
const PROSE = {
  "windows-1252": "Le café est très agréable à côté de la forêt",
  shift_jis: "これは日本語の文章です。",
};
const [DUPLICATE, UNDO_ALL, SAVE_ALL, CUT] = ["f4", "f5", "f6", "f7"];
const HEAD_LINES = 9;
const ENDS = { lf: ["\n"], crlf: ["\r\n"], cr: ["\r"], mixed: ["\r\n", "\n"] };

const file = fc.record({
  encoding: fc.constantFrom(
    "utf-8",
    "utf-8 marked",
    "utf-16le marked",
    "utf-16be marked",
    ...Object.keys(PROSE),
  ),
  ends: fc.constantFrom(...Object.keys(ENDS)),
  lines: fc.array(fc.constantFrom("@", "a @ b", "  @@", "other", ""), { minLength: 1, maxLength: 6 }),
  hasFinalBreak: fc.boolean(),
  state: fc.constantFrom("closed", "open", "modified"),
});

/** Each has its keys from the start of a line, and the number of lines that it leaves in that line's place. */
const EDITS = {
  type: [["'<' end '>'"], 1],
  cut: [[CUT], 0],
  duplicate: [[DUPLICATE], 2],
  break: [["end", paste("1\n2\n3")], 3],
  "add above": [[paste("above\n")], 2],
};
const action = fc.oneof(
  { weight: 5, arbitrary: fc.record({ edit: fc.constantFrom(...Object.keys(EDITS)), place: fc.nat(99) }) },
  fc.constantFrom("save", "replace", "slip"),
);

function bytesOf({ encoding, ends, lines, hasFinalBreak }) {
  const [name, mark] = encoding.split(" ");
  const breaks = ENDS[ends];
  // The first lines settle which line end is the usual one.
  const head = `${PROSE[name] ?? "Ünï 😀"}${breaks[0].repeat(HEAD_LINES)}`;
  const body = lines.map(
    (line, at) => line + (at < lines.length - 1 || hasFinalBreak ? breaks[at % breaks.length] : ""),
  );
  return iconv.encode(head + body.join(""), name, { addBOM: mark !== undefined });
}

/** Gives the keys for the results, and those for each file by itself. */
function scriptsFor(files, actions) {
  const models = files.map(({ lines, state, ends, hasFinalBreak }) => ({
    keys: [],
    isMixed: ends === "mixed",
    lines: [...(state === "modified" ? ["@ unsaved"] : []), ...Array(HEAD_LINES).fill(""), ...lines].map(
      (text, at, all) => ({
        isListed: text.includes("@"),
        // The results show no line ends, so an odd one follows its line through one change in their number.
        hasOddEnd: ends === "mixed" || (!hasFinalBreak && at === all.length - 1),
      }),
    ),
  }));
  const listed = models.filter(({ lines }) => lines.some(({ isListed }) => isListed));
  const keys = [];
  let hasCut = false;
  for (const each of actions) {
    let number = 0;
    const rows = listed.flatMap((model) => {
      number += 2;
      return model.lines
        .filter(({ isListed }) => isListed)
        .map((line) => ({ model, line, number: number++ }));
    });
    const target = rows[(each.place ?? 0) % rows.length];
    if (!target) break;
    const { model, line } = target;
    const index = model.lines.indexOf(line);
    if (each === "save") keys.push("ctrl-s");
    else if (each === "slip") keys.push(row(target.number), CUT, "ctrl-u", row(1), "'no' delete");
    else if (each === "replace") {
      keys.push(row(1), replaceAll("^", "%", "alt-e"));
      for (const { model, line } of rows) model.keys.push(row(model.lines.indexOf(line) + 1), "'%'");
    } else {
      const [own, count] = EDITS[each.edit];
      if ((count !== 1 && line.isResized) || (each.edit === "add above" && hasCut)) continue;
      // In a file a copy takes its line's end, and in the results the usual one.
      if (each.edit === "duplicate" && model.isMixed) continue;
      hasCut ||= count === 0;
      keys.push(row(target.number), own);
      model.keys.push(row(index + 1), own);
      const isResized = line.isResized || (count !== 1 && line.hasOddEnd);
      model.lines.splice(index, 1, ...Array.from({ length: count }, () => ({ ...line, isResized })));
    }
  }
  return { keys, models };
}

/** Plays each part and saves all, and gives what the files hold after each. */
async function contentsAfter({ options, readAll }, ...parts) {
  const contents = [];
  const look = { name: "look", description: "", keys: ["f9"], run: () => void contents.push(readAll("hex")) };
  const extensions = [{ name: "looking", commands: [look] }];
  // The palette and the screen would take most of the time.
  const keys = {
    "duplicate-line": [DUPLICATE],
    "undo-project-edit": [UNDO_ALL],
    "save-all": [SAVE_ALL],
    cut: [CUT],
  };
  const quiet = { ...options, extensions, settings: { keys }, size: { columns: 0, rows: 0 } };
  await play(quiet, ...parts.flatMap((part) => [...part, SAVE_ALL, "f9"]));
  return contents;
}

test("editing the results equals making the same edits file by file, and one command takes it back", async () => {
  const property = fc.asyncProperty(
    fc.array(file, { minLength: 1, maxLength: 4 }),
    fc.array(action, { minLength: 3, maxLength: 10 }),
    fc.boolean(),
    async (files, actions, hasWorkers) => {
      const contents = Object.fromEntries(files.map((each, index) => [`@${index}`, bytesOf(each)]));
      const [together, apart] = [project(contents, hasWorkers ? {} : NO_WORKERS), project(contents)];
      const { keys, models } = scriptsFor(files, actions);
      const opening = (index) => [
        ...open(`@${index}`),
        ...(files[index].state === "modified" ? [paste("@ unsaved\n")] : []),
      ];
      const opened = files.flatMap(({ state }, index) => (state === "closed" ? [] : opening(index)));
      const [saved, restored] = await contentsAfter(together, [opened, search("@"), ...keys], [UNDO_ALL]);
      const edits = models.flatMap(({ keys }, index) => [...open(`@${index}`), ...keys.flat()]);
      const [unedited, edited] = await contentsAfter(
        apart,
        [files.flatMap((_, index) => opening(index))],
        [edits],
      );
      expect(saved).toEqual(edited);
      expect(restored).toEqual(unedited);
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 10) });
}, 600_000);
