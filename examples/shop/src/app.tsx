import { useQuery } from '@tanstack/react-query'
import { useSyncExternalStore } from 'react'
import { api, type Customer, client } from './api.js'
import { Cart, useCart } from './cart.js'
import { Dashboard } from './dashboard.js'
import { Failure } from './failure.js'
import { Products } from './products.js'
import { Welcome } from './welcome.js'

/** Gives `null` if nobody is logged in. */
async function fetchCustomer() {
  const { data, error } = await client.call.getMe()
  if (error?.status === 401) return null
  if (error) throw error
  return data
}

export function App() {
  const me = useQuery({ queryKey: ['customer'], queryFn: fetchCustomer })
  if (me.data === null) return <Welcome onSuccess={() => me.refetch()} />
  if (me.data) return <Shop customer={me.data} />
  return <Failure error={me.error} />
}

function Shop({ customer }: { customer: Customer }) {
  // A reload leaves nothing of this customer in the cache.
  const logOut = api.logOut.useMutation({ onSuccess: () => location.reload() })
  const cart = useCart()
  const isDashboard = useSyncExternalStore(onHashChange, () => location.hash === '#/dashboard')

  return (
    <>
      <header className="top-bar">
        <strong className="brand">Demo shop</strong>
        <nav>
          <a href="#/" aria-current={!isDashboard}>
            Products
          </a>
          <a href="#/dashboard" aria-current={isDashboard}>
            Dashboard
          </a>
        </nav>
        <span className="muted">
          {customer.firstName} {customer.lastName}
        </span>
        <button type="button" onClick={() => logOut.mutate()}>
          Log out
        </button>
      </header>
      {isDashboard ? (
        <Dashboard />
      ) : (
        <main className="with-sidebar">
          <Products onAdd={cart.add} />
          <Cart cart={cart} customerId={customer.id} />
        </main>
      )}
    </>
  )
}

function onHashChange(notify: () => void) {
  addEventListener('hashchange', notify)
  return () => removeEventListener('hashchange', notify)
}
