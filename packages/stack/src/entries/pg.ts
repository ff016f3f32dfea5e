export * from '@rql/pg'
