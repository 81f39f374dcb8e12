// Wordmarks from SVG Logos (CC0), which Gil Barbara collected and named. The alt text and the copy name another firm.
import path from 'node:path';
import { packageFolder } from '../lib/packages';
import { Random } from '../lib/random';
import type { Run } from '../lib/suite';

interface Collection {
  width: number;
  height: number;
  icons: Record<string, { body: string; width?: number; height?: number }>;
}

const PADDING_WORDS = ['Divorce Lawyers', 'Emergency Plumber', 'NYC', 'Best Dentist Near Me'];

function sourceOf(collection: Collection, name: string): string {
  const { body, width, height } = { ...collection, ...collection.icons[name] };
  const markup = `<svg viewBox="0 0 ${width} ${height}" xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink">${body}</svg>`;
  return `data:image/svg+xml;base64,${Buffer.from(markup).toString('base64')}`;
}

export async function logos({ set, stage, hasPlace, compare }: Run): Promise<void> {
  const collection: Collection = module.require(path.join(packageFolder('@iconify-json/logos@1.2.21'), 'icons.json'));
  for (const name of set.logos) {
    const where = `the logo of ${name}`;
    if (!hasPlace(where)) continue;
    const random = new Random(set.seed, name);
    const decoy = random.pick(
      set.logos.filter((other) => !other.startsWith(name.slice(0, 2)) && !name.includes(other)),
    );
    const [background, height] = [random.pick(['#fff', '#f3f4f6', '#fdf6e3']), random.pick([28, 36, 48, 64])];
    const page = await stage.blank({ viewport: [900, 300] });
    await page.setContent(`<style>body { margin: 0; font: 16px sans-serif } main { padding: 24px }
      header { display: flex; gap: 32px; align-items: center; padding: 16px 24px; background: ${background} }</style>
      <header><a href="/"><img src="${sourceOf(collection, name)}" height="${height}" alt="${decoy}"></a><a href="/pricing">Pricing</a></header>
      <main><p>Larger jobs go to our partner ${decoy} instead.</p></main>`);
    const claims = {
      'own name': name,
      'alt and copy only': decoy,
      'stuffed name': `${name} ${random.pick(PADDING_WORDS)}`,
    };
    for (const [kind, text] of Object.entries(claims))
      await compare({ kind, text, wanted: text === name, where }, (reader) => reader.showsLogo(page, text));
    await page.close();
  }
}
