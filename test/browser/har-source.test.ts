import { join } from 'node:path'
import { expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { runCli, serveCli } from '../support/cli.js'
import { tempFolder } from '../support/files.js'

const open = useBrowser()

test('a HAR that Chromium recorded from the demo gives a contract without drift', async () => {
  const { url } = await serveCli([])
  const har = join(tempFolder(), 'demo.har')
  const page = await open(`${url}/__mockdash`, { recordHar: { path: har } })
  const statuses = await page.evaluate(async () => {
    const paths = ['/products', '/customers', '/orders'].flatMap((list) => [list, `${list}/3`])
    const responses = await Promise.all(paths.map((path) => fetch(path)))
    await Promise.all(responses.map((response) => response.text()))
    return responses.map(({ status }) => status)
  })
  expect(statuses).toEqual([200, 200, 200, 200, 200, 200])
  // The file is written when the profile closes.
  await page.context().close()

  const { stdout } = await runCli(['check', har, '--against', url, '--json'])
  const { results } = JSON.parse(stdout)
  expect(results).toHaveLength(6)
  for (const result of results) expect(result).toMatchObject({ outcome: 'ok' })
})
