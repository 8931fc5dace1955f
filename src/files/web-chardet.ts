// Takes chardet's place through `browser` in package.json. Where a bundler splits a CommonJS package
// off behind `import()`, its named exports are lost; those of an ES module are not.
export { analyse } from "chardet/lib/index.js";
