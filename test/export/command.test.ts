import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { load as parseYaml } from 'js-yaml'
import { expect, test } from 'vitest'
import { runCli } from '../support/cli.js'
import { SHOP_CONFIG } from '../support/endpoint-gen.js'
import { tempFolder } from '../support/files.js'
import { documentWith, endpointCode, moduleWith } from '../support/sources.js'

test('a contract is printed as JSON, or saved as the same in YAML', async () => {
  const cwd = tempFolder({ 'api.ts': moduleWith(`export const ping = ${endpointCode('/ping')}`) })
  const document = JSON.parse(
    (await runCli(['export', 'api.ts', '--format', 'openapi'], { cwd })).stdout,
  )
  expect(document).toMatchObject({
    openapi: '3.1.0',
    paths: { '/ping': { get: { operationId: 'ping' } } },
  })
  expect(await runCli(['export', 'api.ts', '-o', 'docs/api.yaml'], { cwd })).toMatchObject({
    code: 0,
    stdout: '✔ Wrote docs/api.yaml (1 endpoint)\n',
  })
  const yaml = readFileSync(join(cwd, 'docs/api.yaml'), 'utf8')
  expect([yaml.split('\n')[0], parseYaml(yaml)]).toEqual(['openapi: 3.1.0', document])
})

test('a .md file gets the reference of any source, with the models that nothing uses', async () => {
  const cwd = tempFolder({
    ...SHOP_CONFIG,
    'a.json': { ...documentWith('a'), components: { schemas: { Spare: { type: 'integer' } } } },
  })
  await runCli(['export', '.', '-o', 'API.md'], { cwd })
  const text = readFileSync(join(cwd, 'API.md'), 'utf8')
  for (const part of [
    '`GET /a`',
    '#### PutItem',
    '</a>Spare',
    '| 200001 | `SoldOut` | None left |',
  ])
    expect(text).toContain(part)
})

test('an example that holds a $ref is left out', async () => {
  const cwd = tempFolder({
    'a.json': documentWith('a', { examples: [{ $ref: '#/nowhere' }, 'kept'] }),
  })
  const { stdout } = await runCli(['export', 'a.json'], { cwd })
  expect(
    JSON.parse(stdout).paths['/a'].get.responses[200].content['application/json'].schema.examples,
  ).toEqual(['kept'])
})

test.each([
  [['a.json', '--format', 'pdf'], 2, 'must be openapi or markdown'],
  [[], 2, 'missing required args'],
  [['b.json'], 1, 'b.json: no such file'],
  [['a.json', '-o', './a.json'], 1, 'would replace its source'],
  [['a.json', '-o', 'a.json/b.json'], 1, 'cannot be written'],
])('export %j fails, and leaves the source alone', async (args, code, message) => {
  const cwd = tempFolder({ 'a.json': documentWith('a') })
  expect(await runCli(['export', ...args], { cwd })).toEqual({
    code,
    stdout: '',
    stderr: expect.stringContaining(message),
  })
  expect(JSON.parse(readFileSync(join(cwd, 'a.json'), 'utf8'))).toEqual(documentWith('a'))
})
