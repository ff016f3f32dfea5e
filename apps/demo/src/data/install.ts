import { type Database, sql, type Transaction } from '@rql/pg'
import { generateShop } from './generate.js'

export const SHOP_SCHEMA = 'rql_demo'

// Tells our schema from someone else's of the same name.
const MARK = 'The RQL demo shop, version 1'

const TABLES = `
  create table manufacturers (id text primary key, name text not null, country text not null, founded int not null);
  create table products (
    id text primary key,
    manufacturer_id text not null,
    name text not null,
    description text not null,
    category text not null,
    price numeric(10, 2) not null check (price >= 0),
    stock int not null check (stock >= 0)
  );
  create table customers (
    id text primary key, name text not null, email text not null unique, city text not null, country text not null
  );
  create sequence review_numbers;
  create table reviews (
    id text primary key default 'rev_' || nextval('review_numbers'),
    product_id text not null,
    customer_id text not null,
    rating int not null check (rating between 1 and 5),
    body text not null,
    created_at timestamptz not null default now()
  );
  create type order_status as enum ('placed', 'shipped', 'delivered', 'cancelled');
  create sequence order_numbers;
  create table orders (
    id text primary key default 'ord_' || nextval('order_numbers'),
    customer_id text not null,
    status order_status not null default 'placed',
    placed_at timestamptz not null default now()
  );
  create table order_lines (
    order_id text,
    line_number int,
    product_id text not null,
    quantity int not null check (quantity > 0),
    unit_price numeric(10, 2) not null,
    primary key (order_id, line_number)
  )`

// Checking and indexing a full table is far quicker than doing so row by row.
const AFTER_LOADING = `
  alter table products add foreign key (manufacturer_id) references manufacturers;
  alter table reviews add foreign key (product_id) references products, add foreign key (customer_id) references customers;
  alter table orders add foreign key (customer_id) references customers;
  alter table order_lines add foreign key (order_id) references orders, add foreign key (product_id) references products;
  create index on products (manufacturer_id, name);
  create index on products (name, id);
  create index on reviews (product_id, created_at);
  create index on reviews (customer_id);
  create index on orders (customer_id, placed_at);
  create index on order_lines (product_id);
  select setval('review_numbers', (select count(*) from reviews)), setval('order_numbers', (select count(*) from orders));
  analyze manufacturers, products, customers, reviews, orders, order_lines`

/** Creates and fills the shop's schema. One that an earlier run left is kept as it is. */
export async function installShop(db: Database): Promise<void> {
  await db.transaction(async tx => {
    await tx.query(sql`select pg_advisory_xact_lock(hashtext(${MARK}))`)
    const { rows } = await tx.query<{ mark: string | null }>(
      sql`select obj_description(oid, 'pg_namespace') as mark from pg_namespace where nspname = ${SHOP_SCHEMA}`,
    )
    if (rows.length === 0) await createShop(tx)
    else if (rows[0]?.mark !== MARK) {
      throw new Error(
        `The database already has a schema ${SHOP_SCHEMA} that is not this demo's. Use another database.`,
      )
    }
  })
}

async function createShop(tx: Transaction): Promise<void> {
  await tx.simple(`
    create schema ${SHOP_SCHEMA};
    comment on schema ${SHOP_SCHEMA} is '${MARK}';
    set local search_path = ${SHOP_SCHEMA};
    ${TABLES}`)
  for (const [name, rows] of Object.entries(generateShop())) {
    const table = sql.identifier(name)
    await tx.query(
      sql`insert into ${table} select * from json_populate_recordset(null::${table}, ${JSON.stringify(rows)})`,
    )
  }
  await tx.simple(AFTER_LOADING)
}
