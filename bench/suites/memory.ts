import { probe } from '../lib/measure';
import type { Run } from '../lib/suite';

const SHORT_PAGE = 3000;

export async function memory({ report }: Run): Promise<void> {
  report('resident MB by assertion', await probe('many-assertions.js'));
}

export async function tall({ report }: Run): Promise<void> {
  const [short, long] = [
    await probe('tall-page.js', String(SHORT_PAGE)),
    await probe('tall-page.js', String(10 * SHORT_PAGE)),
  ];
  report(`${SHORT_PAGE} px`, short);
  report(`${10 * SHORT_PAGE} px`, long);
  report('growth', { time: long.ms / short.ms, memory: long['peak MB'] / short['peak MB'] });
}
