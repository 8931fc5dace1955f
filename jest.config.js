export default {
  testMatch: ["<rootDir>/__tests__/**/*.test.ts"],
  modulePathIgnorePatterns: ["<rootDir>/dist"],
  transform: {
    "\\.m?[jt]s$": ["@swc/jest", { jsc: { target: "es2022", parser: { syntax: "typescript" } } }],
  },
  // These ship as ES modules only.
  transformIgnorePatterns: ["/node_modules/(?!get-east-asian-width|fuzzysort)"],
  globalSetup: "<rootDir>/__tests__/support/build.js",
  setupFiles: ["<rootDir>/__tests__/support/seed.ts"],
  // Many tests wait for a terminal or a child, so no core needs to be left free.
  maxWorkers: "100%",
  testTimeout: 60_000,
};
