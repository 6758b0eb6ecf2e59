import { defineConfig } from "vitest/config";

export default defineConfig({
  // Time limits only stop a hang: speed is measured in bench/.
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build.ts",
    maxWorkers: "100%",
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
