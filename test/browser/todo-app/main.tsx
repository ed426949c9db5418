import { QueryClient, QueryClientProvider } from '@tanstack/react-query'
import { StrictMode, Suspense, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { Live } from './live.js'
import { Tasks } from './tasks.js'

const queries = new QueryClient()

function App() {
  const [isLive, setLive] = useState(true)
  return (
    <QueryClientProvider client={queries}>
      <Suspense fallback="Loading…">
        <Tasks />
      </Suspense>
      <label>
        <input type="checkbox" checked={isLive} onChange={() => setLive(!isLive)} /> Live
      </label>
      {isLive && <Live />}
    </QueryClientProvider>
  )
}

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
)
