// What the data grids show: more rows and columns than fit.
const towns = ['Rotterdam', 'Marseille', 'Hamburg', 'Valencia', 'Gdansk'];
globalThis.sampleOrders = Array.from({ length: 80 }, (_, n) => ({
  order: `SO-${10400 + n}`,
  customer: `Customer ${n + 1}`,
  origin: towns[n % 5],
  destination: towns[(n + 2) % 5],
  amount: (n * 137.31 + 20).toFixed(2),
  status: n % 3 ? 'Delivered' : 'Pending',
  warehouse: `Depot ${n % 7}`,
}));
