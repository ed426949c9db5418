import { useQueryClient } from '@tanstack/react-query'
import { api } from './api.js'
import { formatMoney } from './format.js'

export function LiveOrders() {
  const queries = useQueryClient()
  const events = api.orderEvents.useSubscription(undefined, {
    keep: 8,
    reconnect: true,
    onMessage: () => queries.invalidateQueries({ queryKey: api.getStats.queryKey() }),
  })
  // An order that was told of twice gets one row, as it is now.
  const orders = new Map(events.messages.map(({ data: order }) => [order.id, order]))

  return (
    <aside className="card">
      <div className="heading">
        <h2>Order activity</h2>
        {events.status === 'open' && <span className="badge live">Live</span>}
      </div>
      <ul className="rows feed">
        {[...orders.values()].reverse().map((order) => (
          <li key={order.id}>
            <div>
              {order.customerName}
              <small className="muted">
                #{order.id} · {formatMoney(order.total)}
              </small>
            </div>
            <span className="badge" data-status={order.status}>
              {order.status}
            </span>
          </li>
        ))}
      </ul>
    </aside>
  )
}
