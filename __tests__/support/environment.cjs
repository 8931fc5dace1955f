// Jest's environment for Node.js, less some costs that have nothing to do with what is tested.
const v8 = require("node:v8");
const vm = require("node:vm");
const { TestEnvironment } = require("jest-environment-node");

// Optimised code does not outlast a test file, so most of it would never pay for itself. Later versions lack the flag.
if (process.version.startsWith("v20.")) v8.setFlagsFromString("--interrupt-budget=2000000");

// Jest compiles every module again for each test file. A script can be run in any context, so one serves them all.
const scripts = new Map();
const { compileFunction } = vm;
vm.compileFunction = (source, parameters, options) => {
  if (!options?.parsingContext) return compileFunction(source, parameters, options);
  const { filename, parsingContext } = options;
  if (scripts.get(filename)?.source !== source) {
    const head = `(function (${parameters}) {`;
    const script = new vm.Script(`${head}${source.replace(/^#!/, "//")}\n})`, {
      filename,
      columnOffset: -head.length,
    });
    scripts.set(filename, { source, script });
  }
  return scripts.get(filename).script.runInContext(parsingContext);
};

const BUILT_INS = vm
  .runInNewContext("Object.getOwnPropertyNames(globalThis)")
  .filter((name) => /^[A-Z]/.test(name) && !/^(NaN|Infinity)$/.test(name));

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    // In a sandbox each use of a global, such as `Math`, is a call through a proxy. A constant costs nothing.
    vm.runInContext(`const { ${BUILT_INS}, Buffer, process, performance } = globalThis;`, this.context);
    // Each `expect` records a stack, which jest would make a hundred calls deep.
    this.global.Error.stackTraceLimit = 20;
  }
};
