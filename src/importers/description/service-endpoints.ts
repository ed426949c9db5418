import { type Entries, type Expression, record } from './expression.js'

/**
 * A service's `endpoints`, in which `admin.ban` becomes `{ admin: { ban } }` unless `admin` is a
 * call itself.
 */
export function nestedCalls(calls: Entries): Expression {
  const names = new Set(calls.map(([name]) => name))
  const groups = new Map<string, [string, Expression][]>()
  for (const [name, call] of calls) {
    const [, space = '', rest = ''] = /^([^.]+)\.(.+)$/s.exec(name) ?? []
    if (!space || names.has(space)) groups.set(name, [['', call]])
    else groups.set(space, [...(groups.get(space) ?? []), [rest, call]])
  }
  return record(
    [...groups].map(([key, members]) => [
      key,
      members[0]?.[0] === '' ? members[0][1] : nestedCalls(members),
    ]),
  )
}
