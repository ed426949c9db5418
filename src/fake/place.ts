export * from './core/place.js'
