// What the code editors show: more lines than fit, and some lines longer than the editor is wide.
globalThis.sampleCode = Array.from({ length: 30 }, (_, n) =>
  [
    `function computeTotal${n}(basket${n}, discount${n}) {`,
    `  const message${n} = 'Order ${n} was sent to the warehouse'; // ${'and then it waits for the courier to arrive, '.repeat(n % 2 ? 0 : 5)}`,
    `  return basket${n}.reduce((sum, item) => sum + item.price, 0);`,
    '}',
  ].join('\n'),
).join('\n');
