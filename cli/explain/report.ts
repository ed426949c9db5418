import type {
  Detail,
  Explanation,
  OperationExplanation,
  WebhookExplanation,
} from '../../src/world/index.js'
import { counted, paint, printable } from '../io/terminal.js'

const LINE_WIDTH = 100
const LABEL_WIDTH = 12
const ACTION_WIDTH = 11
const INDENT = '  '
const BELOW_OPERATION = INDENT + ' '.repeat(ACTION_WIDTH)

const ACTION_ORDER = [
  'list',
  'listValues',
  'count',
  'read',
  'check',
  'create',
  'replace',
  'update',
  'delete',
]

function inUsualOrder(a: OperationExplanation, b: OperationExplanation): number {
  const rank = ({ action = '' }: { action?: string }): number =>
    ACTION_ORDER.includes(action) ? ACTION_ORDER.indexOf(action) : ACTION_ORDER.length
  return rank(a) - rank(b) || a.key.length - b.key.length
}

/** Breaks a text after its commas, so that no line is longer than it must be. */
function wrap(text: string, width: number): string[] {
  const lines = ['']
  for (const item of text.split(/(?<=, )/)) {
    const last = lines.at(-1) as string
    if (last && last.length + item.length > width) lines.push(item)
    else lines[lines.length - 1] = last + item
  }
  return lines.map((line) => line.trimEnd())
}

function detailLines({ label, text }: Detail, indent: string): string[] {
  const lines = wrap(printable(text), LINE_WIDTH - indent.length - LABEL_WIDTH)
  return lines.map(
    (line, at) => indent + paint('dim', (at ? '' : label).padEnd(LABEL_WIDTH)) + line,
  )
}

function operationLines(operation: OperationExplanation): string[] {
  const { key, action, source, summary, reason, details, unusedParameters, doubts } = operation
  const why = source === 'stream' ? summary : `(${reason})`
  const kind = paint('cyan', `${action ?? source} `.padEnd(ACTION_WIDTH))
  const warning = (label: string, text: string): string[] =>
    detailLines({ label, text }, BELOW_OPERATION).map((line) => paint('yellow', line))
  const losesWrites = source !== 'world' && doubts.length > 0
  return [
    `${INDENT}${kind}${paint('bold', printable(key))}  ${paint('dim', printable(why))}`,
    ...details.flatMap((detail) => detailLines(detail, BELOW_OPERATION)),
    ...(unusedParameters.length ? warning('no effect', unusedParameters.join(', ')) : []),
    ...(losesWrites ? warning('not kept', 'it is answered, but changes nothing') : []),
    ...doubts
      .filter(({ onlySilences }) => !onlySilences)
      .map(
        ({ correction }) =>
          `${BELOW_OPERATION}${paint('dim', 'perhaps'.padEnd(LABEL_WIDTH))}${printable(correction)}`,
      ),
  ]
}

function webhookLines({ name, method, summary, reason, details }: WebhookExplanation): string[] {
  const kind = paint('cyan', printable(method).padEnd(ACTION_WIDTH))
  const when = { label: 'sent', text: summary.replace(/^Is sent /, '') }
  return [
    `${INDENT}${kind}${paint('bold', printable(name))}  ${paint('dim', `(${reason})`)}`,
    ...[when, ...details].flatMap((detail) => detailLines(detail, BELOW_OPERATION)),
  ]
}

function section(title: string, head: string[], operations: OperationExplanation[]): string {
  const gap = head.length && operations.length ? [''] : []
  return [title, ...head, ...gap, ...operations.flatMap(operationLines)].join('\n')
}

function summaryOf({ resources, operations }: Explanation): string {
  const count = (...sources: string[]): number =>
    operations.filter(({ source }) => sources.includes(source)).length
  const doubts = operations.filter((operation) => operation.doubts.length).length
  const lines = [
    `${counted(resources.length, 'resource')} with ${counted(count('world', 'overview'), 'operation')}; ${counted(count('fake', 'example'), 'plain fake')}; ${counted(count('stream'), 'stream')}.`,
  ]
  if (doubts) {
    const advice = 'Correct them under world.operations in mockdash.config.ts.'
    lines.push(`${counted(doubts, 'operation')} may do less than a client expects. ${advice}`)
  }
  return lines.join('\n')
}

/** An explanation for the terminal: each resource with its operations, then all the others. */
export function textReport(explanation: Explanation): string {
  const { resources, operations, webhooks = [] } = explanation
  const sections = resources.map(({ name, details }) =>
    section(
      paint('bold', printable(name)),
      details.flatMap((detail) => detailLines(detail, INDENT)),
      operations.filter(({ resource }) => resource === name).sort(inUsualOrder),
    ),
  )
  // Users that no path lists are no resource, but their operations are still understood.
  const listed = new Set(resources.map(({ name }) => name))
  const ofCaller = operations.filter(
    ({ source, resource }) => source === 'world' && resource && !listed.has(resource),
  )
  if (ofCaller.length) sections.push(section(paint('bold', 'The signed-in user'), [], ofCaller))
  const streams = operations.filter(({ source }) => source === 'stream')
  const fakes = operations.filter(({ source }) => source === 'fake' || source === 'example')
  const files = operations.filter(({ source, resource }) => source === 'world' && !resource)
  if (files.length) sections.push(section(paint('bold', 'Files of no record'), [], files))
  const overviews = operations.filter(({ source }) => source === 'overview')
  if (overviews.length) sections.push(section(paint('bold', 'Overviews and charts'), [], overviews))
  if (streams.length) sections.push(section(paint('bold', 'Streams'), [], streams))
  if (webhooks.length)
    sections.push(section(paint('bold', 'Webhooks'), webhooks.flatMap(webhookLines), []))
  if (fakes.length) sections.push(section(paint('bold', 'Plain fakes and examples'), [], fakes))
  return [...sections, summaryOf(explanation)].join('\n\n')
}
