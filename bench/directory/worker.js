// Serves each document that it is sent, calls it through the client, and reports what was not a
// plain success.

import { sampleInputs } from '../../dist/fake/sample-inputs.js'
import { createApiClient } from '../../dist/index.js'
import { resolveSetup } from '../../dist/node/config/setup.js'
import { openProject } from '../../dist/node/serve/project.js'
import { startProject } from '../../dist/node/serve/start-mock-server.js'

const CALLS_PER_DOCUMENT = 8

/**
 * A document's redirects and hosts are never followed; nor are its remote `$ref`s, since
 * `allowRefs` is off.
 */
const REQUEST_OPTIONS = { redirect: 'manual' }

function spreadOver(operations) {
  const count = Math.min(operations.length, CALLS_PER_DOCUMENT)
  return Array.from(
    { length: count },
    (_, index) => operations[Math.floor((index * operations.length) / count)],
  )
}

/** A request that fits its schema may still take a name in use, or patch a record into nonsense. */
function isRefusedForRecords({ source, status, reason = '' }) {
  return source === 'refused' && (status === 409 || reason.endsWith('Nothing is changed'))
}

/**
 * The outcome and cause of a call that went wrong, by the client's error and the server's journal.
 */
function judge(error, entry, { status = 200 }) {
  const complaint = error?.validationErrors?.issues[0]?.message ?? error?.message
  if (error?.validationType === 'request') return ['no valid request was made', complaint]
  if (!entry) return ['crash', `no answer: ${complaint} ${error?.cause?.cause?.message ?? ''}`]
  const cause = `${entry.status}: ${entry.issues?.[0]?.message ?? entry.reason}`
  if (entry.status >= 500 && entry.status !== status) return ['5xx', cause]
  if (isRefusedForRecords(entry)) return ['refused for what it would store', cause]
  if (entry.source === 'refused') return ['valid request refused', cause]
  if (entry.reason) return ['x-mockdash-warning', entry.reason.replace(/ at .*?: /, ': ')]
  if (!error || entry.status >= 300) return undefined
  const type = entry.responseHeaders['content-type'] ?? ''
  const isStructuredText = !type.includes('json') && complaint.endsWith('received string')
  return isStructuredText
    ? ['not judged', 'the client reads no object from XML or CSV']
    : ['answer breaks the contract', complaint]
}

async function call(core, server, operation) {
  const { definition, key } = operation
  const baseURL = server.url
  const client = createApiClient({ apiSchema: { definition }, baseURL, ...REQUEST_OPTIONS })
  // Or a DELETE would take away the record that the next call names.
  server.reset()
  const { error } = await client.call.definition(sampleInputs(core.faker, operation))
  const journal = await (await fetch(`${baseURL}/__mockdash/journal`)).json()
  const entry = journal.find(({ kind }) => kind !== 'webhook')
  const [outcome, cause] = judge(error, entry, definition) ?? []
  const detail = `${key} ${entry?.reason ?? error?.getAllErrorMessages?.()[0] ?? ''}`
  return outcome ? [{ outcome, cause, detail }] : []
}

async function examine(document) {
  const findings = []
  const onWarning = (message) => {
    if (message.includes('no valid value could be made')) return
    findings.push({
      outcome: 'warning',
      cause: message.replace(/^.*?: /, ''),
      detail: message.replace(/^\S*#/, '#'),
    })
  }
  const setup = await resolveSetup({ sources: [document], options: { onWarning } })
  const project = await openProject(setup).catch((error) => {
    findings.push({ outcome: 'not loaded', cause: error.message.replace(/^.*?: /, ''), detail: '' })
  })
  if (!project) return { calls: 0, findings }
  const server = await startProject(project, false)
  const operations = spreadOver(project.core.api().catalog.operations).filter(
    ({ definition }) => definition.kind === 'endpoint',
  )
  for (const operation of operations)
    findings.push(...(await call(project.core, server, operation)))
  await server.close()
  return { calls: operations.length, findings }
}

process.on('message', async (document) => process.send(await examine(document)))
