// Copy this file to ~/.config/kiro/plugins/. It marks each TODO in view, and dates "Updated:" on every save.
function notesIn({ text, settings }, { from, to }) {
  const word = settings.note_word;
  const part = text.slice(from, to);
  const notes = [];
  for (let at = part.indexOf(word); at >= 0; at = part.indexOf(word, at + word.length)) {
    notes.push({ from: from + at, to: from + at + word.length });
  }
  return notes;
}

export default {
  name: "notes",
  settings: {
    note_word: {
      description: "The word that marks a note",
      default: "TODO",
      expected: "a word",
      accepts: (value) => typeof value === "string" && value !== "",
    },
  },

  view: (context) => ({
    marks: (visible) =>
      visible.flatMap((range) => notesIn(context, range)).map((note) => ({ ...note, role: "match" })),
    signs: (visible) => notesIn(context, visible).map(({ from }) => ({ at: from, sign: ["!", "warning"] })),
    status() {
      const from = context.text.lineStartAt(context.selections[0].from);
      const to = Math.min(context.text.lineEndAt(from), from + 1000);
      return notesIn(context, { from, to }).length > 0 ? "note" : undefined;
    },
  }),

  document: () => ({
    beforeSave({ text }) {
      const found = /(?<=Updated: )\d{4}-\d\d-\d\d/.exec(text.slice(0, 1000));
      const today = new Date().toISOString().slice(0, 10);
      return found ? [{ from: found.index, to: found.index + found[0].length, insert: today }] : [];
    },
  }),
};
