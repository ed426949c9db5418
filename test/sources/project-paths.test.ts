import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { loadContract } from 'mockdash/node'
import { expect, onTestFinished, test } from 'vitest'
import { writeFiles } from '../support/files.js'

test.each([
  ['tsconfig.json', { files: [], references: [{ path: './app.json' }] }],
  ['jsconfig.json', { extends: './app.json' }],
])('paths are found through %s', async (name, config) => {
  const folder = mkdtempSync(join(tmpdir(), 'mockdash-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFiles(folder, {
    [name]: config,
    'app.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } }, include: ['src'] },
    'src/place.ts': "export const path = '/pet'",
    'src/api.ts': `import { defineEndpoint } from 'mockdash'
      import * as z from 'zod'
      import { path } from '@/place'
      export const getPet = defineEndpoint({ method: 'GET', path, response: z.void() })`,
  })
  expect((await loadContract(join(folder, 'src/api.ts'))).getPet.path).toBe('/pet')
})
