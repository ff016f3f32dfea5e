export * from '@rql/pg/kysely'
