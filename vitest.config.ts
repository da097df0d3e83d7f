import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/web/**/*.test.ts"],
    isolate: false, // so that each worker bundles the page and starts Python only once
    maxWorkers: availableParallelism(),
    restoreMocks: true,
    testTimeout: 180_000,
    expect: { poll: { interval: 10, timeout: 60_000 } },
  },
});
