import { connect } from '@rql/pg'
import { testDatabase, VERSIONS } from '@rql/testing'
import { describe, expect, test } from 'vitest'
import { readModel } from '../index.js'

const SCHEMA = `
create schema "Other One";
create extension pg_stat_statements;
create type mood as enum ('sad', 'happy');
alter type mood add value 'fine' before 'happy';
create domain label as text default 'none';
create domain short_label as label;
create table person (
  id int generated always as identity primary key, gone int, email text not null unique, nick short_label,
  moods mood[], shout text generated always as (upper(email)) stored, spot point, boss_id int references person
);
alter table person drop column gone;
comment on table person is 'Someone.';
comment on column person.email is 'Where to write.';
create unique index on person (lower(nick));
create unique index on person (boss_id) where nick is null;
create unique index on person (id) include (email);
create table "Other One"."select" (person_id int primary key references person);
create table visit (person_id int references person, day date, primary key (day, person_id)) partition by range (day);
create table visit_rest partition of visit default;
create table stamp (day date, person_id int, foreign key (day, person_id) references visit);
alter table visit enable row level security;
create view rest as select day from visit_rest;
create view emails as select email from person;
create materialized view copies as select * from emails;
create table base (id int); alter table base enable row level security;
create table heir () inherits (base);
`

describe.each(VERSIONS)('on PostgreSQL %i', async version => {
  const db = await connect((await testDatabase({ version })).url)
  await db.simple(SCHEMA)
  const { tables } = await readModel(db, { schemas: ['public', 'Other One'] })
  const publicOnly = await readModel(db)
  await db.close()
  const table = name => tables.find(candidate => candidate.name === name)
  const names = items => items.map(({ name }) => name)

  test('lists each table once, without partitions or the views of extensions', () => {
    expect(tables.map(({ name, kind }) => `${kind} ${name}`)).toEqual([
      'table base',
      'materialized view copies',
      'view emails',
      'table heir',
      'table person',
      'view rest',
      'table stamp',
      'partitioned table visit',
      'table select',
    ])
  })

  test('describes columns through domains and arrays', () => {
    expect(table('person')).toMatchObject({
      description: 'Someone.',
      columns: [
        { name: 'id', type: { kind: 'int4' }, nullable: false, hasDefault: true, writable: false },
        { name: 'email', description: 'Where to write.', hasDefault: false, writable: true },
        { name: 'nick', type: { kind: 'text', name: 'text', domain: 'short_label' }, hasDefault: true },
        {
          name: 'moods',
          type: { kind: 'array', element: { kind: 'enum', labels: ['sad', 'fine', 'happy'] } },
        },
        { name: 'shout', writable: false },
        { name: 'spot', type: { kind: 'other', comparedAs: { name: 'text' } } },
        { name: 'boss_id', nullable: true },
      ],
    })
  })

  test('takes only whole unique indexes on plain columns as keys', () => {
    expect(names(table('visit').primaryKey)).toEqual(['day', 'person_id'])
    expect(table('person').uniqueKeys.map(names)).toEqual([['email']])
    expect(table('stamp').primaryKey).toEqual([])
  })

  test('gives a foreign key once at each end, and only between the chosen schemas', () => {
    const summary = ({ relations }) =>
      relations.map(({ direction, target, toMany }) => [direction, target.name, toMany])
    expect(summary(table('person'))).toEqual([
      ['references', 'person', false],
      ['referencedBy', 'person', true],
      ['referencedBy', 'select', false],
      ['referencedBy', 'visit', true],
    ])
    expect(summary(table('stamp'))).toEqual([['references', 'visit', false]])
    expect(publicOnly.tables.find(({ name }) => name === 'person').relations).toHaveLength(3)
  })

  test('knows whose rows show through a view or an heir, and past which policies', () => {
    expect(names(table('copies').reads).sort()).toEqual(['emails', 'person'])
    expect(
      tables
        .filter(({ bypasses }) => bypasses.length > 0)
        .map(({ name, bypasses }) => [name, names(bypasses)]),
    ).toEqual([
      ['heir', ['base']],
      ['rest', ['visit']],
    ])
  })
})
