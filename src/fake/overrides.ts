export * from './core/overrides.js'
