const { default: Sequencer } = require("@jest/test-sequencer");

/** Without the times of an earlier run, jest would go by size, and one of these would be left to run alone at the end. */
const SLOW =
  /(?:large|model|examples|unseen|dropping|terminal|plugins|tally|beside-nano|system-clipboard|pyright|published-types)\.test\.ts$/;

module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((a, b) => SLOW.test(b.path) - SLOW.test(a.path));
  }
};
