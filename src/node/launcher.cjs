#!/usr/bin/env node
// Runs the bundle from V8's code cache, which spares each start the parsing and compiling of it.
const fs = require("node:fs");
const vm = require("node:vm");

const filename = `${__dirname}/main.cjs`;
// V8 checks only the length of the source, so the build's hash is part of the name.
const cacheFile = `${__dirname}/main.BUILD_HASH.${process.version}-${process.arch}.cache`;

function compile(cachedData) {
  return new vm.Script(fs.readFileSync(filename, "latin1"), { filename, cachedData });
}

/** Another version of Node.js than the build's gets a cache of its own, if the folder can be written. */
function writeCache() {
  const v8 = require("node:v8");
  const temporary = `${cacheFile}.${process.pid}`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    v8.setFlagsFromString("--no-lazy");
    const script = new vm.Script(fs.readFileSync(filename, "latin1"), { filename: `${filename} ` });
    v8.setFlagsFromString("--lazy");
    fs.writeFileSync(temporary, script.createCachedData());
    fs.renameSync(temporary, cacheFile);
  } catch {
    fs.rmSync(temporary, { force: true });
  }
}

let cachedData;
try {
  cachedData = fs.readFileSync(cacheFile);
} catch {
  writeCache();
}
const bundle = { exports: {} };
compile(cachedData).runInThisContext()(bundle, require);
bundle.exports.main(process.argv.slice(2));
