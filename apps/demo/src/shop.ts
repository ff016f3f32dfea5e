import { createEngine } from '@rql/core'
import { createRqlApp } from '@rql/http'
import { createExplorer } from '@rql/http/explorer'
import type { Pool } from '@rql/pg'
import { createDatabase, generateContracts } from '@rql/pg-contracts'
import * as catalog from './contracts/catalog.js'
import * as customers from './contracts/customers.js'
import * as orders from './contracts/orders.js'
import { product } from './contracts/relations.js'
import * as reviews from './contracts/reviews.js'
import type { ShopContext } from './contracts/shared.js'
import { SHOP_SCHEMA } from './data/install.js'
import { EXAMPLES } from './examples.js'

const handWritten = Object.values({ ...catalog, ...reviews, ...customers, ...orders })

export async function createShopApp(pool: Pool): Promise<ReturnType<typeof createRqlApp<ShopContext>>> {
  const database = createDatabase<ShopContext>({ primary: pool })
  // One table also serves itself, to show that the two kinds of contract mix.
  const generated = await generateContracts(database, {
    schemas: [SHOP_SCHEMA],
    include: ['reviews'],
    tables: { reviews: { group: 'generated', relations: { product } } },
  })
  const contracts = [...handWritten, ...generated.contracts]
  const engine = createEngine<typeof contracts, ShopContext>({
    contracts,
    groups: [
      { name: 'catalog', description: 'Products and who makes them' },
      { name: 'reviews', description: 'What customers think' },
      { name: 'sales', description: 'Customers, orders and their lines' },
      { name: 'generated', description: 'Made from the table of reviews, with no code' },
    ],
    transaction: database.transaction,
  })
  const app = createRqlApp(engine, {
    context: () => ({ database }),
    explain: true,
    openapi: { title: 'The RQL demo shop' },
  })
  return app.route('/', createExplorer({ examples: EXAMPLES }))
}
