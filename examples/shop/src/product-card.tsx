import { useQueryClient } from '@tanstack/react-query'
import { api, type Product } from './api.js'
import { Failure } from './failure.js'
import { formatMoney } from './format.js'

interface Props {
  product: Product
  isFavorite: boolean
  onAdd: (product: Product) => void
}

export function ProductCard({ product, isFavorite, onAdd }: Props) {
  const queries = useQueryClient()
  const onSuccess = () => queries.invalidateQueries({ queryKey: api.listFavorites.queryKey() })
  const addFavorite = api.addFavorite.useMutation({ onSuccess })
  const removeFavorite = api.removeFavorite.useMutation({ onSuccess })
  const toggle = isFavorite ? removeFavorite : addFavorite

  return (
    <article className="card product">
      <img src={product.imageUrl} alt="" />
      <button
        type="button"
        className="heart"
        aria-label="Favorite"
        aria-pressed={isFavorite}
        onClick={() => toggle.mutate({ param: { productId: product.id } })}
      >
        ♥
      </button>
      <h2>{product.name}</h2>
      <p className="muted">{product.description}</p>
      <Failure error={toggle.error} />
      <footer>
        <strong>{formatMoney(product.price)}</strong>
        <small className="rating">★ {product.rating.toFixed(1)}</small>
        <button type="button" onClick={() => onAdd(product)}>
          Add to cart
        </button>
      </footer>
    </article>
  )
}
