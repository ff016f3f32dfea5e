export * from '@rql/core'
