export * from '@rql/client'
