import { createEngine, type Engine } from '@rql/core'
import { createRqlApp } from '@rql/http'
import { createExplorer } from '@rql/http/explorer'
import type { Database } from '@rql/pg'
import * as catalog from './contracts/catalog.js'
import * as customers from './contracts/customers.js'
import * as orders from './contracts/orders.js'
import * as reviews from './contracts/reviews.js'
import type { ShopContext } from './contracts/shared.js'
import { EXAMPLES } from './examples.js'

const contracts = Object.values({ ...catalog, ...reviews, ...customers, ...orders })

export function createShopEngine(db: Database): Engine<typeof contracts, ShopContext> {
  return createEngine<typeof contracts, ShopContext>({
    contracts,
    groups: [
      { name: 'catalog', description: 'Products and who makes them' },
      { name: 'reviews', description: 'What customers think' },
      { name: 'sales', description: 'Customers, orders and their lines' },
    ],
    transaction: ({ signal }, run) =>
      db.transaction(tx => run({ db: tx }), { signal, isolation: 'repeatable read' }),
  })
}

export function createShopApp(db: Database): ReturnType<typeof createRqlApp<ShopContext>> {
  const app = createRqlApp(createShopEngine(db), {
    context: () => ({ db }),
    explain: true,
    openapi: { title: 'The RQL demo shop' },
  })
  return app.route('/', createExplorer({ examples: EXAMPLES }))
}
