import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { ResourceExplanation } from '../../server/index.js'
import { Pending } from '../components/notices.js'
import { linkTo } from '../state/location.js'
import { useLoaded } from '../state/requests.js'
import { control, type Server } from '../state/server.js'
import { BOX, type Box, layOut, lineBetween, rowMiddle } from './layout.js'

const LONGEST_LABEL = 23
const TEXT_INSET = 10

const shortened = (text: string): string =>
  text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text

function ResourceBox({ box, onPoint }: { box: Box; onPoint(name?: string): void }): VNode {
  const { resource, x, y, height } = box
  const { name, relations, details } = resource
  const point = (): void => onPoint(name)
  const leave = (): void => onPoint()
  return (
    <a
      href={linkTo('data', name)}
      onMouseEnter={point}
      onFocus={point}
      onMouseLeave={leave}
      onBlur={leave}
    >
      <title>{[name, ...details.map(({ label, text }) => `${label}: ${text}`)].join('\n')}</title>
      <rect x={x} y={y} width={BOX.width} height={height} rx="6" />
      <text class="name" x={x + TEXT_INSET} y={y + BOX.head / 2}>
        {shortened(name)}
      </text>
      {relations.length > 0 && <path d={`M${x} ${y + BOX.head}h${BOX.width}`} />}
      {relations.map(({ by, kind }, row) => (
        <text key={row} x={x + TEXT_INSET} y={y + rowMiddle(row)}>
          {shortened({ one: by, many: `${by}[]`, parent: `:${by}` }[kind])}
        </text>
      ))}
    </a>
  )
}

function Picture({ resources }: { resources: ResourceExplanation[] }): VNode {
  const [pointed, setPointed] = useState<string>()
  const { boxes, width, height } = layOut(resources)
  const lines = [...boxes.values()].flatMap((from) =>
    from.resource.relations.map(({ target, kind }, row) => {
      const to = boxes.get(target)
      const isPointed = pointed === target || pointed === from.resource.name
      return (
        to && (
          <path
            key={`${from.resource.name} ${row}`}
            class={`relation ${kind} ${isPointed ? 'pointed' : ''}`}
            d={lineBetween(from, row, to)}
            marker-end="url(#arrow)"
          />
        )
      )
    }),
  )
  return (
    <svg width={width} height={height} aria-label="Resources and their relations">
      <marker
        id="arrow"
        markerWidth="8"
        markerHeight="8"
        refX="7"
        refY="4"
        orient="auto"
        markerUnits="userSpaceOnUse"
      >
        <path d="M0 1L7 4L0 7z" />
      </marker>
      {lines}
      {[...boxes.values()].map((box) => (
        <ResourceBox key={box.resource.name} box={box} onPoint={setPointed} />
      ))}
    </svg>
  )
}

/** The resources that match, with those that they refer to. */
function withTargets(all: ResourceExplanation[], matches: (text: string) => boolean) {
  const found = all.filter(({ name, path }) => matches(`${name} ${path}`))
  const targets = new Set(found.flatMap(({ relations }) => relations.map((it) => it.target)))
  return all.filter((resource) => found.includes(resource) || targets.has(resource.name))
}

export function RelationsView({
  routes,
  matches,
}: {
  routes: Server['routes']
  matches(text: string): boolean
}): VNode {
  const { value, error } = useLoaded(() => control.call('GET /explain/resources'), [routes])
  if (!value) return <Pending error={error} />
  return (
    <article class="page relations">
      <h2>Relations</h2>
      <p>
        An arrow leads from a property to the records that it names. A dashed one leads to the
        parent in the path. Point at a box to see its lines, or search to narrow the picture.
      </p>
      <div class="picture">
        <Picture resources={withTargets(value, matches)} />
      </div>
    </article>
  )
}
