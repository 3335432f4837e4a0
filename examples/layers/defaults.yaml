name: shop
db:
  host: localhost
  port: 5432
workers: 2
