import { defineConfig } from "vitest/config";

export default defineConfig({
  // Time limits only stop a hang: speed is measured in bench/.
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build.ts",
    maxWorkers: "100%",
    // No test mocks a module, and loading the source again for each file took a quarter of the run.
    isolate: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
