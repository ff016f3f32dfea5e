import { databaseWith } from './serve.js'

/** A chain of tables of twelve columns, each with a foreign key to the one before. */
export async function manyTables(count) {
  const { pool } = await databaseWith('create table item_0 (id int primary key)')
  // In parts, since one transaction can hold only so many locks.
  for (let start = 1; start < count; start += 100) {
    await pool.simple(`do $$ begin for n in ${start}..${Math.min(start + 99, count - 1)} loop
      execute format('create table item_%s (id int primary key, parent_id int references item_%s, name varchar(40),
        code char(4), price numeric(9, 2), weight float8, stock int8, active bool, made date, seen timestamptz,
        token uuid, rank int2)', n, n - 1);
    end loop; end $$`)
  }
  return pool
}
