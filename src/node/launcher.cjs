#!/usr/bin/env node
// Runs the parts that scripts/bundle.mjs makes, with V8's code cache in place of compiling them.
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

/** The build puts in the place and length of each part in parts.js. */
const PLACES = JSON.parse("PART_PLACES");

function openSources() {
  try {
    return fs.openSync(`${__dirname}/parts.js`, "r");
  } catch (error) {
    if (error.code !== "ENOENT") throw error;
    console.error(`kiro: ${error.path} is missing; link to the installed command instead of copying it`);
    process.exit(2);
  }
}

// Opened now, so that all parts are of one build even if another is installed meanwhile.
const sources = openSources();
const parts = new Map();
const uncached = new Map();
let mayWriteCaches = false;
/** One buffer serves all reads, since fresh memory costs more than reading into it does. */
let buffer = Buffer.alloc(0);

function read(descriptor, start, length) {
  if (length > buffer.length) buffer = Buffer.allocUnsafeSlow(length);
  return buffer.subarray(0, fs.readSync(descriptor, buffer, 0, length, start));
}

function readCache(file) {
  // An error costs more than this question does.
  if (!fs.existsSync(file)) return undefined;
  try {
    const descriptor = fs.openSync(file, "r");
    const bytes = read(descriptor, 0, fs.fstatSync(descriptor).size);
    fs.closeSync(descriptor);
    return bytes;
  } catch {
    // Another user may have written it, with a umask that keeps it private.
    return undefined;
  }
}

/** Gives a part's exports, and runs it the first time. */
function link(name) {
  if (parts.has(name)) return parts.get(name);
  const source = read(sources, ...PLACES[name]).toString("latin1");
  // V8 checks only the length of the source, so the build's hash is part of the name.
  const cacheFile = `${__dirname}/cache/${name}.BUILD_HASH.${process.version}-${process.arch}`;
  const cachedData = readCache(cacheFile);
  const script = new vm.Script(source, { filename: `${__dirname}/${name}.js`, cachedData });
  if (!cachedData && uncached.size === 0 && mayWriteCaches) planCaches();
  if (!cachedData) uncached.set(cacheFile, script);
  parts.set(name, script.runInThisContext()(require, link));
  return parts.get(name);
}

/** The build writes the caches of the start. Any other part or version of Node.js gets its own, if it may write here. */
function writeCaches() {
  for (const [file, script] of uncached) {
    const temporary = `${file}.${process.pid}`;
    try {
      fs.mkdirSync(`${__dirname}/cache`, { recursive: true });
      fs.accessSync(`${__dirname}/cache`, fs.constants.W_OK);
      fs.writeFileSync(temporary, script.createCachedData());
      fs.renameSync(temporary, file);
    } catch {
      if (fs.existsSync(temporary)) fs.unlinkSync(temporary);
    }
  }
  uncached.clear();
}

const planCaches = () => setTimeout(writeCaches, CACHE_AFTER_MILLISECONDS).unref();

link("cli").main(process.argv.slice(2), {
  import: (url) => import(url),
  resolve: (name) => require.resolve(name),
  onEditing() {
    mayWriteCaches = true;
    process.once("exit", writeCaches);
    if (uncached.size > 0) planCaches();
  },
});
