import { defineConfig } from 'vitest/config'
import base from './vitest.config.js'

// These tests run in Node and drive Chromium, one file at a time.
export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ['test/browser/**/*.test.ts'],
    exclude: [],
    fileParallelism: false,
    testTimeout: 60_000,
    expect: { poll: { timeout: 15_000 } },
  },
})
