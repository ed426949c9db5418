import { mockdash } from 'mockdash/vite'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [
    // This is the whole back end.
    mockdash('../../specs/shop.ts', {
      base: '/api',
      // Turns away whoever has not logged in, as a real server would.
      strictAuth: true,
      // Charts end today, and a new order has the real time.
      now: 'today',
      streamInterval: 2500,
    }),
  ],
  // Only needed inside this repository, where mockdash is not in node_modules.
  optimizeDeps: { include: ['mockdash', 'mockdash/react'], force: true },
})
