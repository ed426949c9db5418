import { createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { runCli } from '../support/cli.js'
import { linkPackages, tempFolder, writeFiles } from '../support/files.js'

const open = useBrowser()

test('in a Vite app, init and the steps that it prints lead to a working fetch', async () => {
  const config = 'export default {\n  plugins: [],\n}\n'
  const root = tempFolder({
    'package.json': { type: 'module', devDependencies: { mockdash: '*', vite: '*', zod: '*' } },
    'index.html': '<!doctype html><title>App</title>',
    'vite.config.js': config,
  })
  linkPackages(root, ['vite', 'zod'])
  const { stdout } = await runCli(['init'], { cwd: root })
  const printed = (start: string) => new RegExp(`^ +(${start}.*)`, 'm').exec(stdout)?.[1] ?? ''
  const edited = config.replace('plugins: [],', printed('plugins'))
  writeFiles(root, { 'vite.config.js': `${printed('import')}\n${edited}` })

  const server = await createServer({ root, server: { host: '127.0.0.1', port: 0 } })
  onTestFinished(() => server.close())
  const page = await open((await server.listen()).resolvedUrls?.local[0] as string)
  const todos = await page.evaluate(`(async () => ${printed('await')})()`)
  expect(todos).toContainEqual(expect.objectContaining({ id: 1, title: expect.any(String) }))
})
