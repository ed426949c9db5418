import { type Colour, type Figure, SCENE_HEIGHT, type Scene, type Size } from './scene.js'

const hex = (colour: Colour): string =>
  `#${colour.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`

const rounded = (value: number): number => Math.round(value * 10) / 10

function elementOf(figure: Figure): string {
  const fill = `fill="${hex(figure.colour)}"`
  if (figure.kind === 'polygon') {
    return `<polygon points="${figure.points.flat().map(rounded).join(' ')}" ${fill}/>`
  }
  const [cx, cy, rx, ry] = [...figure.centre, ...figure.radii].map(rounded)
  return `<ellipse cx="${cx}" cy="${cy}" rx="${rx}" ry="${ry}" ${fill}/>`
}

export function toSvg(scene: Scene, { width, height }: Size): string {
  const [top, bottom] = scene.background.map(hex)
  const viewBox = `0 0 ${rounded(scene.width)} ${SCENE_HEIGHT}`
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${viewBox}" preserveAspectRatio="xMidYMid slice">`,
    `<linearGradient id="g" x2="0" y2="1"><stop stop-color="${top}"/><stop offset="1" stop-color="${bottom}"/></linearGradient>`,
    '<rect width="100%" height="100%" fill="url(#g)"/>',
    ...scene.figures.map(elementOf),
    '</svg>',
  ].join('')
}
