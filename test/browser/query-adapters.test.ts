import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compile, compileModule } from 'svelte/compiler'
import { build, type Plugin } from 'vite'
import { expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { serveCli } from '../support/cli.js'
import { inProject, linkPackages, tempFolder } from '../support/files.js'

const open = useBrowser()
const patiently = { timeout: 20_000 }

const API = `
import { createApiClient } from 'mockdash'
import { createQueryOptions } from 'mockdash/query'
import { pagedLists } from './contract.ts'

export const api = createQueryOptions(createApiClient({ apiSchema: pagedLists }))
export const books = api.byPage.infiniteQueryOptions(
  { query: { page: 1, limit: 2 } },
  {
    pageParam: ['query', 'page'],
    getNextPageParam: (last, _pages, page) => (page < last.totalPages ? page + 1 : undefined),
  },
)
export const adding = (queries) => ({
  ...api.addBook.mutationOptions(),
  onSuccess: () => queries.invalidateQueries({ queryKey: api.byPage.queryKey() }),
})
export const idsOf = (data) => data?.pages.flatMap((page) => page.items.map(({ id }) => id))
`

const VUE_APP = {
  'main.js': `
import * as tanstack from '@tanstack/vue-query'
import { createApp, h } from 'vue'
import { adding, api, books, idsOf } from './api.js'

function setup() {
  const novels = tanstack.useQuery(api.byOffset.queryOptions())
  const list = tanstack.useInfiniteQuery(books)
  const add = tanstack.useMutation(adding(tanstack.useQueryClient()))
  return () => [
    h('output', novels.data.value?.length + ' novels, books ' + idsOf(list.data.value)),
    h('button', { onClick: () => list.fetchNextPage() }, 'More'),
    h('button', { onClick: () => add.mutate({ json: { title: 'Emma' } }) }, 'Add'),
  ]
}
createApp({ setup }).use(tanstack.VueQueryPlugin).mount('body')
`,
}

const SVELTE_APP = {
  'main.js': `
import { mount } from 'svelte'
import App from './app.svelte'

mount(App, { target: document.body })
`,
  'app.svelte': `
<script>
  import * as tanstack from '@tanstack/svelte-query'
  import { adding, api, books, idsOf } from './api.js'

  const queries = new tanstack.QueryClient()
  tanstack.setQueryClientContext(queries)
  const novels = tanstack.createQuery(() => api.byOffset.queryOptions())
  const list = tanstack.createInfiniteQuery(() => books)
  const add = tanstack.createMutation(() => adding(queries))
</script>

<output>{novels.data?.length} novels, books {idsOf(list.data)}</output>
<button onclick={() => list.fetchNextPage()}>More</button>
<button onclick={() => add.mutate({ json: { title: 'Emma' } })}>Add</button>
`,
}

const sveltePlugin: Plugin = {
  name: 'svelte',
  transform(code, filename) {
    if (filename.endsWith('.svelte')) return compile(code, { filename }).js.code
    if (filename.endsWith('.svelte.js')) return compileModule(code, { filename }).js.code
  },
}

test.each([
  ['Vue', VUE_APP],
  ['Svelte', SVELTE_APP],
])('a %s app without React reads, pages and writes', async (_name, app) => {
  const root = tempFolder({
    ...app,
    'index.html': '<!doctype html><body><script type="module" src="/main.js"></script>',
    'contract.ts': readFileSync(inProject('test/support/paged-lists.ts')),
    'api.js': API,
  })
  linkPackages(root, ['@tanstack', 'svelte', 'vue', 'zod'])
  await build({ root, logLevel: 'error', plugins: [sveltePlugin] })
  const flags = ['--count', '3', '--static', join(root, 'dist')]
  const page = await open((await serveCli(['contract.ts', ...flags], { cwd: root })).url)
  const shown = () => page.locator('output').innerText()

  await expect.poll(shown, patiently).toBe('3 novels, books 1,2')
  await page.getByText('More').click()
  await expect.poll(shown, patiently).toBe('3 novels, books 1,2,3')
  await page.getByText('Add').click()
  await expect.poll(shown, patiently).toMatch(/^3 novels, books (1,2,3,4|4,1,2,3)$/)
})
