import type { FilterConvention } from './convention.js'

const STARTS = ['start', 'begin']

/** `?start=…&end=…` asks for the events that start in that window, and not at its very edges. */
export const calendarWindow: FilterConvention = {
  name: 'window of a calendar',
  read(words) {
    const name = words.join('_')
    if (name !== 'end' && !STARTS.includes(name)) return []
    const operator = name === 'end' ? 'atMost' : 'atLeast'
    return STARTS.map((property) => ({ property, operator }))
  },
  suits: ({ shape }) => shape.isMoment,
}
