export * from '@rql/pg-wire/auth'
