import { defineConfig } from "vitest/config";

export default defineConfig({
  // Time limits only stop a hang: speed is measured in bench/.
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build.ts",
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
