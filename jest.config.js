import { availableParallelism } from "node:os";

export default {
  testMatch: ["<rootDir>/__tests__/**/*.test.ts"],
  modulePathIgnorePatterns: ["<rootDir>/dist"],
  transform: {
    "\\.m?[jt]s$": ["@swc/jest", { jsc: { target: "es2022", parser: { syntax: "typescript" } } }],
  },
  // These ship as ES modules only.
  transformIgnorePatterns: ["/node_modules/(?!get-east-asian-width|fuzzysort)"],
  testEnvironment: "<rootDir>/__tests__/support/environment.cjs",
  // With the default, a child that ends after its test file makes signal-exit set a property whose setter never returns.
  testEnvironmentOptions: { globalsCleanup: "off" },
  testSequencer: "<rootDir>/__tests__/support/sequencer.cjs",
  globalSetup: "<rootDir>/__tests__/support/build.js",
  setupFiles: ["<rootDir>/__tests__/support/seed.ts"],
  setupFilesAfterEnv: ["<rootDir>/__tests__/support/clock.ts"],
  // Many tests wait for a terminal or a child, so one more worker keeps the cores busy.
  maxWorkers: availableParallelism() + 1,
  testTimeout: 120_000,
};
