local limit <const> = 3
