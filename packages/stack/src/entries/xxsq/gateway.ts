export * from '@rql/xxsq/gateway'
