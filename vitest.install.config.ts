import { defineConfig } from 'vitest/config'

// Apart from the rest, because these tests download packages.
export default defineConfig({
  test: {
    include: ['test/install/*.test.ts'],
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
})
