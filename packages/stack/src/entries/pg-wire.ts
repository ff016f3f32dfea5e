export * from '@rql/pg-wire'
