export * from '@rql/pg-server'
