import { useState } from 'react'
import { api, type Product } from './api.js'
import { Failure } from './failure.js'
import { formatMoney } from './format.js'

/** A cart is a list that holds a product once for each piece of it. */
export function useCart() {
  const [pieces, setPieces] = useState<Product[]>([])
  const products = new Map(pieces.map((product) => [product.id, product]))

  return {
    lines: Array.from(products.values(), (product) => ({
      product,
      quantity: pieces.filter(({ id }) => id === product.id).length,
    })),
    total: pieces.reduce((sum, product) => sum + product.price, 0),
    add: (product: Product) => setPieces([...pieces, product]),
    remove: (product: Product) => setPieces(pieces.filter(({ id }) => id !== product.id)),
    clear: () => setPieces([]),
  }
}

interface Props {
  cart: ReturnType<typeof useCart>
  customerId: number
}

export function Cart({ cart, customerId }: Props) {
  const order = api.placeOrder.useMutation({ onSuccess: cart.clear })

  function placeOrder() {
    const lines = cart.lines.map(({ product, quantity }) => ({ productId: product.id, quantity }))
    order.mutate({ json: { customerId, lines } })
  }

  function remove(product: Product) {
    cart.remove(product)
    order.reset()
  }

  if (cart.lines.length === 0) {
    return (
      <aside className="card cart">
        <h2>Your cart</h2>
        {order.data ? (
          <p className="success" role="status">
            Thank you! Order #{order.data.id} comes to {formatMoney(order.data.total)}.
          </p>
        ) : (
          <p className="empty">Nothing in it yet.</p>
        )}
      </aside>
    )
  }

  return (
    <aside className="card cart">
      <h2>Your cart</h2>
      <ul className="rows">
        {cart.lines.map(({ product, quantity }) => (
          <li key={product.id}>
            <img src={product.imageUrl} alt="" />
            <div>
              {product.name}
              <small className="muted">
                {quantity} × {formatMoney(product.price)}
              </small>
            </div>
            <button
              type="button"
              className="link"
              aria-label={`Remove ${product.name}`}
              onClick={() => remove(product)}
            >
              ✕
            </button>
          </li>
        ))}
      </ul>
      <p className="total">
        Total <strong>{formatMoney(cart.total)}</strong>
      </p>
      <Failure error={order.error} />
      <button type="button" className="primary" disabled={order.isPending} onClick={placeOrder}>
        Place order
      </button>
    </aside>
  )
}
