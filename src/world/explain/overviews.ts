import { signatureOf } from '../../conventions/index.js'
import type { Cell, Figure, Measure, Overview, Tally } from '../model/index.js'
import type { Detail, Findings } from './types.js'

const PERIODS = {
  day: 'today',
  week: 'this week',
  month: 'this month',
  year: 'this year',
  asked: 'lately',
}

function describeTally({ resource, where, period }: Tally): string {
  const conditions = where.map(
    ({ member, value }) => ` where ${member.key} is ${JSON.stringify(value)}`,
  )
  return resource.name + conditions.join(' and') + (period ? ` made ${PERIODS[period]}` : '')
}

function describeMeasure(measure: Measure): string {
  const records = describeTally(measure)
  if ('property' in measure) return `the ${measure.of} of ${measure.property.key} of ${records}`
  return `${{ count: 'the number', percentage: 'the percentage', part: 'some' }[measure.of]} of ${records}`
}

function describeCell(cell: Cell): string[] {
  if (cell.holds === 'label') return []
  const measured = cell.measure && describeMeasure(cell.measure)
  if (cell.holds === 'measure') return [`${cell.member.key} is ${measured}`]
  return [`${cell.member.key} is drawn${measured ? `, or by month ${measured}` : ''}`]
}

function describeFigure(figure: Figure): string {
  if (figure.kind === 'total') return describeMeasure(figure.measure)
  if (figure.kind === 'latest') return `the newest ${describeTally(figure.tally)}`
  const by = figure.kind === 'series' ? (figure.step ?? 'time') : figure.by.key
  const top = figure.kind === 'breakdown' && figure.top ? `the top ${figure.top} ` : ''
  return [`${top}by ${by}`, ...figure.table.cells.flatMap(describeCell)].join('; ')
}

function talliesOf(figure: Figure): Tally[] {
  if (figure.kind === 'total') return [figure.measure]
  if (figure.kind !== 'series') return [figure.tally]
  return figure.table.cells.flatMap((cell) => (cell.holds === 'measure' ? cell.measure : []))
}

export function explainOverview(overview: Overview): Findings {
  const { operation, figures, range, holder, convention } = overview
  const filters = [
    ...new Set(figures.flatMap(talliesOf).flatMap((it) => it.filters.map(({ name }) => name))),
  ]
  const bounds = Object.entries(range).map(([role, { name }]) =>
    role === name ? name : `${name} (${role})`,
  )
  const details: Detail[] = [
    { label: 'within', text: holder ? `one of ${holder.resource.name}` : '' },
    ...figures.map((it) => ({
      label: it.kind,
      text: `${it.path.join('.') || 'the answer'}: ${describeFigure(it)}`,
    })),
    { label: 'range', text: bounds.join(', ') },
    { label: 'filters', text: filters.join(', ') },
  ]
  const used = [...filters, ...Object.values(range).map(({ name }) => name)]
  return {
    source: 'overview',
    summary: 'Works out totals and charts',
    reason: convention,
    details: details.filter(({ text }) => text),
    unusedParameters: signatureOf(operation)
      .parameters.map(({ name }) => name)
      .filter((name) => !used.includes(name)),
    doubts: [],
  }
}
