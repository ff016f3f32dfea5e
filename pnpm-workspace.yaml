packages:
  - packages/*
  - apps/*

catalog:
  "@hono/node-server": ^2.1.13
  commander: ^14.0.0
  hono: ^4.13.27
  pg: ^8.23.1
  postgres: ^4.3.0
  zod: ^4.6.7
