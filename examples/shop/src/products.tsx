import { keepPreviousData } from '@tanstack/react-query'
import { useState } from 'react'
import { api, type Product } from './api.js'
import { Failure } from './failure.js'
import { ProductCard } from './product-card.js'

const PAGE_SIZE = 6

export function Products({ onAdd }: { onAdd: (product: Product) => void }) {
  const [search, setSearch] = useState('')
  const [page, setPage] = useState(1)
  const [onlyFavorites, setOnlyFavorites] = useState(false)

  const favorites = api.listFavorites.useQuery()
  const found = api.listProducts.useQuery(
    { query: { q: search || undefined, limit: PAGE_SIZE, offset: (page - 1) * PAGE_SIZE } },
    { placeholderData: keepPreviousData },
  )

  const products = onlyFavorites ? favorites.data : found.data?.items
  const favoriteIds = new Set(favorites.data?.map((product) => product.id))
  const pageCount = Math.ceil((found.data?.total ?? 0) / PAGE_SIZE)

  function searchFor(text: string) {
    setSearch(text)
    setPage(1)
    setOnlyFavorites(false)
  }

  return (
    <section>
      <div className="heading">
        <h1>Products</h1>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          value={search}
          onChange={(event) => searchFor(event.target.value)}
        />
        <button
          type="button"
          aria-pressed={onlyFavorites}
          onClick={() => setOnlyFavorites(!onlyFavorites)}
        >
          Favorites ({favoriteIds.size})
        </button>
      </div>
      <Failure error={found.error ?? favorites.error} />
      {products?.length === 0 && <p className="empty">No products here.</p>}
      <div className="products">
        {products?.map((product) => (
          <ProductCard
            key={product.id}
            product={product}
            isFavorite={favoriteIds.has(product.id)}
            onAdd={onAdd}
          />
        ))}
      </div>
      {!onlyFavorites && pageCount > 1 && (
        <nav className="pages" aria-label="Pages">
          <button type="button" disabled={page === 1} onClick={() => setPage(page - 1)}>
            Previous
          </button>
          <span className="muted">
            Page {page} of {pageCount}
          </span>
          <button type="button" disabled={page === pageCount} onClick={() => setPage(page + 1)}>
            Next
          </button>
        </nav>
      )}
    </section>
  )
}
