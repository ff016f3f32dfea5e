import { times } from '../load/drive.js'

/** Connections to PostgreSQL, for every contender. */
export const POOL_SIZE = 4

export const ITEMS = 10_000
export const WIDE_FIELDS = times(150, index => `f${index}`)

/** Tables for the workloads that need the same data whatever the dataset. */
export const FIXTURES = `
  create table item (id int primary key, name text not null, price numeric(10, 2) not null, stock int not null);
  insert into item select n, 'Item ' || n, n % 500 + 0.99, n % 40 from generate_series(1, ${ITEMS}) n;

  create table part (id int primary key, item_id int not null references item, name text not null);
  insert into part select n, (n + 1) / 2, 'Part ' || n from generate_series(1, ${2 * ITEMS}) n;
  create index on part (item_id);

  create table wide (id int primary key, ${WIDE_FIELDS.map(field => `${field} text`)});
  insert into wide select n, ${WIDE_FIELDS.map(field => `'${field} of ' || n`)} from generate_series(1, 100) n;

  create table account (id int primary key, visits int not null default 0) with (fillfactor = 50);
  insert into account select generate_series(1, ${ITEMS});

  create unlogged table sink (id int, name text, price numeric)`
