import { mockdash } from 'mockdash/vite'
import { defineConfig } from 'vite'

export default defineConfig({ plugins: [mockdash('contract.ts', { streamInterval: 100 })] })
