import type { IdSource, Switch, SwitchBinding, SwitchFilter } from '../model/index.js'

const TURNS: Record<SwitchBinding['turn'], string> = {
  on: 'on, for the caller',
  off: 'off, for the caller',
  toggle: 'the other way, for the caller',
  read: "the caller's position",
}

/** `like (liked, likesCount)` */
export function describeSwitch({
  name,
  flag,
  count,
  countOfUser,
  userList,
  listOfUser,
}: Switch): string {
  const lists = [userList, listOfUser].map((list) => list && [list.key])
  const properties = [flag, count, countOfUser, ...lists].flatMap((path) => path?.join('.') ?? [])
  return properties.length > 0 ? `${name} (${properties.join(', ')})` : name
}

export function describeTurn({
  switch: it,
  turn,
  position,
}: Partial<Omit<SwitchBinding, 'action'>>): string | undefined {
  if (!it || !turn) return undefined
  return `${it.name}: ${position ? `as ${position.name} says, else ` : ''}${TURNS[turn]}`
}

function nameOf(source: IdSource): string {
  if (source.from === 'path') return `:${source.argument.name}`
  return 'arguments' in source ? (source.arguments[0]?.name ?? '') : 'the caller'
}

export function describeSwitchFilter(filter: SwitchFilter): string {
  const { name } = filter.switch
  switch (filter.keeps) {
    case 'asked':
      return `those for which the user in ${filter.argument.name} has ${name} on`
    case 'records':
      return `those for which ${nameOf(filter.user)} has ${name} on`
    case 'users':
      return `the users who have ${name} on for ${nameOf(filter.record)}`
    case 'feed':
      return `those for whose ${filter.reference.member.key} ${nameOf(filter.user)} has ${name} on`
  }
}
