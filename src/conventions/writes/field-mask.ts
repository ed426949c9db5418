import { anyOf } from '../../names/index.js'
import { isPlainObject } from '../../objects.js'
import { type Argument, argumentAt, argumentOf, type Signature } from '../operations/signature.js'

const isMaskName = anyOf('update_mask update_mask_paths field_mask field_mask_paths')

/** The argument that lists the properties which an update changes: `?updateMask=title,body`. */
export function findFieldMask(signature: Signature): Argument | undefined {
  const parameter = signature.parameters.find(({ name }) => isMaskName(name))
  if (parameter) return argumentOf(parameter)
  const key = [...(signature.body('json')?.members.keys() ?? [])].find(isMaskName)
  return key === undefined ? undefined : argumentAt('body', key)
}

/** The paths in `a,b.c`, `['a', 'b.c']` or `{ paths }`. None for `*`, which names everything. */
export function maskedPaths(mask: unknown): string[][] {
  const texts = [isPlainObject(mask) ? mask.paths : mask].flat()
  const names = texts.flatMap((text) => (typeof text === 'string' ? text.split(',') : []))
  const trimmed = names.map((name) => name.trim()).filter(Boolean)
  return trimmed.includes('*') ? [] : trimmed.map((name) => name.split('.'))
}
