import type { ResourceExplanation } from '../../server/index.js'

export const BOX = { width: 190, head: 32, row: 20, padding: 6 }
const GAP = { across: 72, down: 20 }
/** Room for the line from a box to itself. */
const MARGIN = 28
const FEWEST_COLUMNS = 4

export interface Box {
  resource: ResourceExplanation
  x: number
  y: number
  height: number
}

export interface Layout {
  boxes: Map<string, Box>
  width: number
  height: number
}

/** For each resource, how long its longest chain of relations is. A cycle is cut where it closes. */
function depthsOf(resources: readonly ResourceExplanation[]): Map<string, number> {
  const byName = new Map(resources.map((resource) => [resource.name, resource]))
  const depths = new Map<string, number>()
  function depthOf(name: string): number {
    const known = depths.get(name)
    const resource = byName.get(name)
    if (known !== undefined || !resource) return known ?? -1
    depths.set(name, -1)
    // A list of children points back at what points here, and would turn the picture around.
    const upwards = resource.relations.filter(({ kind, target }) => {
      const pointsBack = byName.get(target)?.relations.some((it) => it.target === name)
      return kind !== 'many' || !pointsBack
    })
    const depth = 1 + Math.max(-1, ...upwards.map(({ target }) => depthOf(target)))
    depths.set(name, depth)
    return depth
  }
  for (const { name } of resources) depthOf(name)
  return depths
}

function heightOf({ relations }: ResourceExplanation): number {
  return BOX.head + (relations.length ? relations.length * BOX.row + 2 * BOX.padding : 0)
}

/** Puts each resource to the right of those that it refers to. The unrelated ones go below. */
export function layOut(resources: readonly ResourceExplanation[]): Layout {
  const depths = depthsOf(resources)
  const targets = new Set(resources.flatMap(({ relations }) => relations.map((it) => it.target)))
  const isRelated = ({ name, relations }: ResourceExplanation): boolean =>
    relations.length > 0 || targets.has(name)
  const boxes = new Map<string, Box>()
  const bottoms: number[] = []
  function place(resource: ResourceExplanation, column: number, top = GAP.down): void {
    const y = Math.max(bottoms[column] ?? 0, top)
    const x = MARGIN + column * (BOX.width + GAP.across)
    const height = heightOf(resource)
    boxes.set(resource.name, { resource, x, y, height })
    bottoms[column] = y + height + GAP.down
  }
  const lowest = (): number => Math.max(GAP.down, ...bottoms.filter(Boolean))

  for (const resource of resources.filter(isRelated))
    place(resource, depths.get(resource.name) ?? 0)
  const top = lowest()
  const columns = Math.max(bottoms.length, FEWEST_COLUMNS)
  const unrelated = resources.filter((resource) => !isRelated(resource))
  for (const [at, resource] of unrelated.entries()) place(resource, at % columns, top)
  const width = 2 * MARGIN + bottoms.length * (BOX.width + GAP.across) - GAP.across
  return { boxes, width, height: lowest() }
}

/** The middle of a box's row, from the box's top. */
export const rowMiddle = (row: number): number => BOX.head + BOX.padding + (row + 0.5) * BOX.row

/** An SVG path from a row of one box to the head of another. */
export function lineBetween(from: Box, row: number, to: Box): string {
  const [startY, endY] = [from.y + rowMiddle(row), to.y + BOX.head / 2]
  const bend = to.x === from.x ? MARGIN : GAP.across / 2
  const [startX, startBend] = to.x > from.x ? [from.x + BOX.width, bend] : [from.x, -bend]
  const [endX, endBend] = to.x < from.x ? [to.x + BOX.width, bend] : [to.x, -bend]
  return `M${startX} ${startY} C${startX + startBend} ${startY} ${endX + endBend} ${endY} ${endX} ${endY}`
}
