export * from '@rql/nautilus/command'
