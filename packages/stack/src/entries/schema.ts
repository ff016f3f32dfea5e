export * from '@rql/schema'
