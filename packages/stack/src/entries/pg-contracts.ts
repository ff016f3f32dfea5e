export * from '@rql/pg-contracts'
