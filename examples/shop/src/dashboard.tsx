import { keepPreviousData } from '@tanstack/react-query'
import { useState } from 'react'
import { api } from './api.js'
import { StatusChart, VisitsChart } from './charts.js'
import { Failure } from './failure.js'
import { formatMoney } from './format.js'
import { LiveOrders } from './live-orders.js'

const RANGES = [7, 30, 90]

export function Dashboard() {
  const [days, setDays] = useState(30)
  const { data: stats, error } = api.getStats.useQuery(
    { query: { days } },
    { placeholderData: keepPreviousData },
  )
  if (!stats) return <Failure error={error} />

  return (
    <main className="with-sidebar">
      <section className="dashboard">
        <h1>Dashboard</h1>
        <dl className="figures">
          <Figure label="Orders" value={stats.totalOrders} />
          <Figure label="Revenue" value={formatMoney(stats.totalRevenue)} />
          <Figure
            label="Average order"
            value={formatMoney(stats.totalRevenue / (stats.totalOrders || 1))}
          />
        </dl>
        <div className="card">
          <div className="heading">
            <h2>Visits</h2>
            {RANGES.map((range) => (
              <button
                key={range}
                type="button"
                aria-pressed={range === days}
                onClick={() => setDays(range)}
              >
                {range} days
              </button>
            ))}
          </div>
          <VisitsChart visits={stats.visits} />
        </div>
        <div className="card">
          <h2>Orders by status</h2>
          <StatusChart counts={stats.ordersByStatus} />
        </div>
      </section>
      <LiveOrders />
    </main>
  )
}

function Figure({ label, value }: { label: string; value: string | number }) {
  return (
    <div className="card">
      <dt className="muted">{label}</dt>
      <dd>{value}</dd>
    </div>
  )
}
