import { Random } from './random.js'
import * as words from './vocabulary.js'

const SIZE = { products: 10_000, customers: 5_000, reviews: 30_000, orders: 25_000 }
const OPENING_DAY = Date.UTC(2024, 0, 1)
const TRADING_MS = 730 * 24 * 60 * 60 * 1000
const RATINGS = [1, 2, 3, 3, 4, 4, 4, 5, 5, 5]

type Row = Readonly<Record<string, string | number>>
type Identified = Row & { readonly id: string }

/** The rows of every table, by the table's name. */
export function generateShop(): Record<string, readonly Row[]> {
  const random = new Random(20_240_101)
  const manufacturers = generateManufacturers(random)
  const products = generateProducts(random, manufacturers)
  const customers = numbered('cus', SIZE.customers, number => ({
    name: `${random.pick(words.FIRST_NAMES)} ${random.pick(words.LAST_NAMES)}`,
    email: `customer${number}@example.com`,
    ...random.pick(words.PLACES),
  }))
  const reviews = numbered('rev', SIZE.reviews, number => {
    const rating = random.pick(RATINGS)
    return {
      product_id: random.pickPopular(products).id,
      customer_id: random.pick(customers).id,
      rating,
      body: random.pick(words.VERDICTS[rating - 1] ?? []),
      created_at: moment(number / SIZE.reviews),
    }
  })
  const orders = numbered('ord', SIZE.orders, number => ({
    customer_id: random.pick(customers).id,
    status: random.fraction() < 0.03 ? 'cancelled' : statusByAge(SIZE.orders - number),
    placed_at: moment(number / SIZE.orders),
  }))
  const order_lines = orders.flatMap(order => generateLines(random, order, products))
  return { manufacturers, products, customers, reviews, orders, order_lines }
}

function generateManufacturers(random: Random): Identified[] {
  const names = words.MAKER_ENDINGS.flatMap(ending => words.MAKER_STEMS.map(stem => stem + ending))
  return numbered('mfr', names.length, number => ({
    name: number === 1 ? 'TechCorp' : (names[number - 1] as string),
    country: random.pick(words.PLACES).country,
    founded: random.between(1920, 2020),
  }))
}

function generateProducts(random: Random, manufacturers: readonly Identified[]): Identified[] {
  return numbered('prod', SIZE.products, number => {
    // The protocol's own example asks for prod_123, a "Laptop" by mfr_1.
    const isExample = number === 123
    const category = isExample ? 'computers' : random.pick(words.CATEGORIES)
    const kinds = Object.entries(words.KINDS[category])
    const [kind, usualPrice] = random.pick(isExample ? kinds.slice(0, 1) : kinds)
    const model = `${random.pick(words.EDITIONS)} ${random.between(2, 90)}`
    return {
      manufacturer_id: isExample ? 'mfr_1' : random.pick(manufacturers).id,
      name: isExample ? kind : `${random.pick(words.SERIES)} ${kind} ${model}`,
      description: `A ${random.pick(words.QUALITIES)} ${kind.toLowerCase()} for ${random.pick(words.PURPOSES)}.`,
      category,
      price: `${Math.floor(usualPrice * (0.6 + random.fraction()))}.99`,
      stock: random.between(20, 400),
    }
  })
}

function generateLines(random: Random, order: Identified, products: readonly Identified[]): Row[] {
  const chosen = new Set(Array.from({ length: random.between(1, 7) }, () => random.pickPopular(products)))
  return Array.from(chosen, (product, index) => ({
    order_id: order.id,
    line_number: index + 1,
    product_id: product.id,
    quantity: random.pick([1, 1, 1, 1, 2, 2, 3]),
    unit_price: product.price as string,
  }))
}

function statusByAge(laterOrders: number): string {
  if (laterOrders < 100) return 'placed'
  return laterOrders < 300 ? 'shipped' : 'delivered'
}

function moment(fraction: number): string {
  return new Date(OPENING_DAY + Math.floor((fraction * TRADING_MS) / 1000) * 1000).toISOString()
}

function numbered(prefix: string, count: number, make: (number: number) => Row): Identified[] {
  return Array.from({ length: count }, (_, index) => ({ id: `${prefix}_${index + 1}`, ...make(index + 1) }))
}
