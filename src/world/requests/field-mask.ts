import { maskedPaths } from '../../conventions/index.js'
import { type Values, valueAt, withValueAt } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import type { Argument } from '../model/index.js'
import { invalidValues } from '../store/world-error.js'
import { blankOf } from '../values/blanks.js'
import { sentValueOf, type WorldRequest } from './request.js'

/** The keys that a path of a mask stands for, in any spelling, with the blank of its property. */
function resolvePath(names: readonly string[], shape: Shape) {
  const keys: string[] = []
  let holder = shape
  let blank: unknown
  for (const name of names) {
    const member = holder.find(name)
    // The keys of a map are not declared.
    const isMapKey = keys.length > 0 && holder.kind === 'object' && holder.members.size === 0
    if (!member && !isMapKey) return undefined
    keys.push(member?.key ?? name)
    blank = member && blankOf(member)[member.key]
    holder = member?.shape ?? holder
  }
  return { keys, blank }
}

/** The values that a request's mask names. One that it names and the body lacks is cleared. */
export function maskedValues(
  request: WorldRequest,
  mask: Argument,
  values: Values,
  shapes: readonly Shape[],
): Values {
  const paths = maskedPaths(sentValueOf(request, mask))
  if (paths.length === 0) return values
  let masked: unknown = {}
  for (const names of paths) {
    const resolved = shapes.map((shape) => resolvePath(names, shape)).find(Boolean)
    if (!resolved) {
      const message = `${names.join('.')} is no property of this record. Nothing is changed`
      throw invalidValues([{ in: mask.in === 'body' ? 'json' : mask.in, path: mask.path, message }])
    }
    // In a merge, null takes a value out.
    const value = valueAt(values, resolved.keys) ?? resolved.blank ?? null
    masked = withValueAt(masked, resolved.keys, value)
  }
  return masked as Values
}
