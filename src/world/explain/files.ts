import type { FileField } from '../../conventions/index.js'
import type { FileBinding } from '../model/index.js'
import { detailsFrom, type Line } from './lines.js'
import type { Findings } from './types.js'

function describeField({ path, fact }: FileField): string {
  const text = path.map(({ key }) => key).join('.')
  return text === fact ? text : `${text} (${fact})`
}

function summaryOf(binding: FileBinding): string {
  const owner = binding.record && `one of ${binding.record.resource.name}`
  if (binding.action === 'discard')
    return `Deletes the file ${owner ? `of ${owner}` : 'at its path'}`
  if (binding.action === 'download')
    return `Sends the file ${owner ? `of ${owner}` : 'that it names'}`
  if (!binding.keepsBytes) return 'Takes a file, which nothing could ask for again'
  return owner ? `Keeps a file for ${owner}` : 'Keeps a file'
}

function linesOf(binding: FileBinding): Record<string, Line> {
  if (binding.action === 'download') {
    const { label, picture } = binding
    const drawn = picture && `${picture.motif}, ${picture.width} × ${picture.height}`
    return { file: label, picture: drawn }
  }
  if (binding.action === 'discard') return {}
  const fields = binding.inputs.flatMap(({ inRecord, inAnswer }) => [...inRecord, ...inAnswer])
  return {
    file: binding.inputs.map(({ key }) => key ?? 'the whole body'),
    'file facts': [...new Set(fields.map(describeField))],
  }
}

/** Adds what an operation does with files. That is all it does, unless it writes their record. */
export function withFiles(findings: Findings, binding: FileBinding | undefined): Findings {
  if (!binding) return findings
  const details = detailsFrom(linesOf(binding))
  if (binding.action === 'upload' && binding.record && !binding.isBelowRecord) {
    return { ...findings, details: [...findings.details, ...details] }
  }
  const resource = binding.record?.resource
  return {
    source: 'world',
    resource: resource?.isStatic ? undefined : resource?.name,
    action: binding.action,
    summary: summaryOf(binding),
    reason: binding.convention,
    details,
    unusedParameters: [],
    doubts: [],
  }
}
