/** The options of `serve` that decide which records are generated. */
export const RECORD_OPTIONS = ['count', 'seed', 'locale', 'now', 'dynamic', 'allowRefs'] as const
