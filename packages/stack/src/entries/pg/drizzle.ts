export * from '@rql/pg/drizzle'
