import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url))

// The `.test-d.ts` files import `mockdash` by name, which leads through `exports` to the built declarations.
// Those in `query` are a project apart, since Vue's and Svelte's own declarations need a bundler's settings.
test.each(['.', 'query'])(
  'the published types hold in %s',
  (folder) => {
    const tsc = path('../../node_modules/typescript/bin/tsc')
    const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, '-p', path(folder)], {
      encoding: 'utf8',
    })
    expect(stdout + stderr).toBe('')
    expect(status).toBe(0)
  },
  120_000,
)
