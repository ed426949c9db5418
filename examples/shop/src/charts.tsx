import type { Stats } from './api.js'
import { formatDay } from './format.js'

export function VisitsChart({ visits }: { visits: Stats['visits'] }) {
  const first = visits.at(0)
  const last = visits.at(-1)
  if (!first || !last) return <p className="empty">No visits yet.</p>
  const most = Math.max(...visits.map(({ value }) => value))

  return (
    <figure className="visits">
      <div className="bars" role="img" aria-label={`Visits on each of ${visits.length} days`}>
        {visits.map(({ date, value }) => (
          <div
            key={date}
            title={`${formatDay(date)}: ${value} visits`}
            style={{ height: `${(100 * value) / most}%` }}
          />
        ))}
      </div>
      <figcaption className="muted">
        <span>{formatDay(first.date)}</span>
        <span>Up to {most} a day</span>
        <span>{formatDay(last.date)}</span>
      </figcaption>
    </figure>
  )
}

export function StatusChart({ counts }: { counts: Stats['ordersByStatus'] }) {
  return (
    <figure className="statuses">
      <div className="shares">
        {counts.map(({ status, count }) => (
          <div key={status} data-status={status} style={{ flexGrow: count }} />
        ))}
      </div>
      <figcaption>
        {counts.map(({ status, count }) => (
          <span key={status} className="badge" data-status={status}>
            {count} {status}
          </span>
        ))}
      </figcaption>
    </figure>
  )
}
