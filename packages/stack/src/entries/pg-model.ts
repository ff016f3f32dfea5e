export * from '@rql/pg-model'
