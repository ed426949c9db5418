import {
  type Children,
  type DerivedRole,
  dependenciesOf,
  type OnDelete,
  type Operand,
  pathToHolder,
  type Resource,
  type Sum,
} from '../model/index.js'

function describeOperand({ member, link }: Operand): string {
  if (!link) return member.key
  return `${'reference' in link ? link.reference.member.key : link.target.noun}.${member.key}`
}

const describeProduct = (factors: readonly Operand[]): string =>
  factors.map(describeOperand).join(' × ')

function describeChildren(children: Children): string {
  if (children.via === 'list') return children.list.key
  const { name } = children.target
  return children.via === 'reference' ? `${name} by ${children.reference.member.key}` : name
}

function describeSum({ lines, added, subtracted, rate }: Sum): string {
  const ofLines =
    lines && `${describeProduct(lines.factors)} over ${describeChildren(lines.children)}`
  const terms = [...(ofLines ? [`sum of ${ofLines}`] : []), ...added.map(({ key }) => key)]
  const sum = [terms.join(' + '), ...subtracted.map(({ key }) => key)].join(' − ')
  if (rate === undefined) return sum
  return `${typeof rate === 'number' ? rate : rate.key} × (${sum})`
}

function formulaOf(role: DerivedRole): string {
  switch (role.kind) {
    case 'count': {
      const test = role.where ? ` whose ${role.where.member.key} is ${role.where.value}` : ''
      return `number of ${describeChildren(role.children)}${test}`
    }
    case 'share':
      return `${role.isRest ? 'the rest' : 'a share'} of ${role.total.key}`
    case 'copy':
      return role.sources.map(describeOperand).join(' and ')
    case 'product':
      return describeProduct(role.factors)
    case 'sum':
      return describeSum(role)
    case 'end':
      return `${role.start.key} + ${role.length.key} in ${role.unit}`
    case 'length':
      return `${role.end.key} − ${role.start.key} in ${role.unit}`
  }
}

/** `commentCount = number of comments` */
export function describeDerived(role: DerivedRole): string {
  return `${[...pathToHolder(role), role.member.key].join('.')} = ${formulaOf(role)}`
}

/** The references of a resource on which a deletion of their target has this effect. */
export function referencesThat(effect: OnDelete, resource: Resource): string[] {
  return dependenciesOf(resource)
    .filter(({ reference }) => reference.onDelete === effect)
    .map(({ reference, within }) => [...within, reference.member].map(({ key }) => key).join('.'))
}
