import type { Scope } from '../core/run.js'
import { pickForRow } from './facts.js'
import { wordsOf } from './words.js'

const PRODUCT_QUESTION = 0x940d

/** Name, category, usual price and description, so that they agree within a record. */
const PRODUCTS = [
  [
    'Wireless Headphones',
    'Electronics',
    129,
    'Over-ear, with noise cancelling and 30 hours of battery life.',
  ],
  [
    'Mechanical Keyboard',
    'Electronics',
    99,
    'Compact layout with quiet switches and an aluminum case.',
  ],
  ['Bluetooth Speaker', 'Electronics', 59, 'Waterproof and small enough for a jacket pocket.'],
  [
    'Fitness Watch',
    'Electronics',
    179,
    'Tracks sleep, heart rate and routes for a week on one charge.',
  ],
  [
    'Pour-Over Kettle',
    'Kitchen',
    49,
    'A gooseneck spout and a built-in thermometer for a steady pour.',
  ],
  [
    'Cast Iron Skillet',
    'Kitchen',
    39,
    'Pre-seasoned, and at home on the stove, in the oven or over a fire.',
  ],
  ["Chef's Knife", 'Kitchen', 79, 'An eight-inch forged blade with a walnut handle.'],
  ['Ceramic Mug', 'Kitchen', 16, 'Glazed by hand and safe in the dishwasher. Holds 350 ml.'],
  ['Desk Lamp', 'Home', 45, 'Dimmable warm light on an arm that stays where you put it.'],
  ['Linen Throw', 'Home', 69, 'Stonewashed linen that gets softer with every wash.'],
  ['Wall Clock', 'Home', 35, 'A silent movement in a solid oak frame.'],
  ['Office Chair', 'Furniture', 289, 'Breathable mesh with adjustable arms and lumbar support.'],
  ['Standing Desk', 'Furniture', 449, 'Two quiet motors and four height presets.'],
  ['Merino Sweater', 'Clothing', 89, 'A fine knit that is warm in winter and light in spring.'],
  ['Rain Jacket', 'Clothing', 119, 'Fully taped seams, and it packs into its own pocket.'],
  ['Running Shoes', 'Sports', 109, 'Light, cushioned and built for daily miles.'],
  ['Yoga Mat', 'Sports', 42, 'Natural rubber with a grip that holds when wet.'],
  ['Water Bottle', 'Outdoors', 28, 'Keeps drinks cold for a day and hot for twelve hours.'],
  ['Travel Backpack', 'Outdoors', 95, 'Carry-on size, with a padded sleeve for a 16-inch laptop.'],
  ['Leather Wallet', 'Accessories', 49, 'Slim full-grain leather with room for eight cards.'],
] as const

export const PRODUCT_COUNT = PRODUCTS.length

const LINES =
  'Alder | Aspen | Atlas | Cove | Fjord | Harbor | Juniper | Mesa | Nova | Ridge | Summit | Terra | Vale'

export interface Product {
  name: string
  category: string
  price: number
  description: string
}

export function productOf(scope: Scope): Product {
  const [name, category, price, description] = pickForRow(scope, PRODUCT_QUESTION, PRODUCTS)
  return {
    name: `${pickForRow(scope, PRODUCT_QUESTION + 1, wordsOf(LINES))} ${name}`,
    category,
    price,
    description,
  }
}
