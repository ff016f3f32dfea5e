export * from '@rql/pg-wire/values'
