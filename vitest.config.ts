import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url))

export default defineConfig({
  resolve: {
    // Tests import the package by name, as its users do, and run its source.
    alias: [
      { find: /^mockdash$/, replacement: source('index.ts') },
      { find: /^mockdash\/(fake|node)$/, replacement: source('entries/$1.ts') },
      { find: /^mockdash\/(react|vite)$/, replacement: source('integrations/$1/index.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    exclude: ['test/browser/**', 'test/install/**', 'test/docs/examples/**'],
    env: {
      MOCKDASH_CACHE_DIR: fileURLToPath(new URL('node_modules/.cache/mockdash', import.meta.url)),
    },
    // The default leaves one core free, which on two cores means a single worker.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 30_000,
    hookTimeout: 30_000,
  },
})
