#!/usr/bin/env node
// Runs the three parts that scripts/bundle.mjs makes, with V8's code cache in place of compiling them.
// Old versions of Node.js must be able to parse this file, so it has no syntax newer than ES2019.

// This is the newest call that kiro needs. Node.js 21 and 22.0 to 22.2 lack it.
if (!process.getBuiltinModule) {
  console.error(
    `kiro: needs Node.js 20.16 or a later 20, or 22.3 or later; this is ${process.versions.node}`,
  );
  process.exit(2);
}

const fs = require("node:fs");
const vm = require("node:vm");

/** By then a cache holds what the start and the first keys need, and V8 has not yet dropped the code of the start. */
const CACHE_AFTER_MILLISECONDS = 5000;

const uncached = new Map();
let mayWriteCaches = false;

function load(name, source, link) {
  // V8 checks only the length of the source, so the build's hash is part of the name.
  const cacheFile = `${__dirname}/${name}.BUILD_HASH.${process.version}-${process.arch}.cache`;
  const cachedData = fs.existsSync(cacheFile) ? fs.readFileSync(cacheFile) : undefined;
  const script = new vm.Script(source, { filename: `${__dirname}/${name}.js`, cachedData });
  if (!cachedData && uncached.size === 0 && mayWriteCaches) planCaches();
  if (!cachedData) uncached.set(cacheFile, script);
  const part = { exports: {} };
  script.runInThisContext()(part, require, link);
  return part.exports;
}

/** The build writes the caches. Another version of Node.js writes its own, if it may write here. */
function writeCaches() {
  for (const [file, script] of uncached) {
    const temporary = `${file}.${process.pid}`;
    try {
      fs.accessSync(__dirname, fs.constants.W_OK);
      fs.writeFileSync(temporary, script.createCachedData());
      fs.renameSync(temporary, file);
    } catch {
      if (fs.existsSync(temporary)) fs.unlinkSync(temporary);
    }
  }
  uncached.clear();
}

function planCaches() {
  setTimeout(writeCaches, CACHE_AFTER_MILLISECONDS).unref();
  process.once("exit", writeCaches);
}

// Opened now, so that all parts are of one build even if another is installed meanwhile.
const files = {
  rest: fs.openSync(`${__dirname}/rest.js`, "r"),
  colours: fs.openSync(`${__dirname}/colours.js`, "r"),
};
const parts = {};
let links;
const { main, shared } = load("main", fs.readFileSync(`${__dirname}/main.js`, "latin1"), (path) => {
  const name = path.startsWith("./src/highlight/") ? "colours" : "rest";
  if (!links) links = shared();
  if (!parts[name]) parts[name] = load(name, fs.readFileSync(files[name], "latin1"), links);
  return parts[name][path]();
});
main(process.argv.slice(2), {
  import: (url) => import(url),
  resolve: (name) => require.resolve(name),
  onEditing() {
    mayWriteCaches = true;
    if (uncached.size > 0) planCaches();
  },
});
