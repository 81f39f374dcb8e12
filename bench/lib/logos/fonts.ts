// Open display fonts from Fontsource. Every third of each kind is held back: nothing may be tuned on its logos.
import fs from 'node:fs';
import path from 'node:path';
import { packageFolder } from '../packages';

const FAMILIES = {
  sans: 'oswald bebas-neue anton montserrat righteous russo-one josefin-sans poiret-one fredoka archivo-black orbitron comfortaa',
  serif:
    'playfair-display cinzel abril-fatface cormorant-garamond yeseva-one marcellus dm-serif-display bodoni-moda prata',
  slab: 'alfa-slab-one arvo bree-serif roboto-slab rokkitt patua-one graduate zilla-slab sanchez',
  script:
    'lobster pacifico dancing-script great-vibes satisfy kaushan-script yellowtail cookie courgette marck-script sacramento grand-hotel',
  blackletter: 'unifrakturcook medievalsharp germania-one',
  novelty:
    'permanent-marker amatic-sc bangers special-elite saira-stencil-one luckiest-guy fredericka-the-great londrina-solid black-ops-one',
};

export interface Font {
  family: string;
  kind: string;
  isHeldBack: boolean;
}

export const FONTS: Font[] = Object.entries(FAMILIES).flatMap(([kind, families]) =>
  families.split(' ').map((family, index) => ({ family, kind, isHeldBack: index % 3 === 2 })),
);

/** The rule that loads a family, in its regular weight if it has one. */
export function fontFace(family: string): string {
  const folder = path.join(packageFolder(`@fontsource/${family}@5.3.0`), 'files');
  const files = [400, 700].map((weight) => path.join(folder, `${family}-latin-${weight}-normal.woff2`));
  const data = fs.readFileSync(files.find((file) => fs.existsSync(file)) ?? files[0], 'base64');
  return `@font-face { font-family: "${family}"; src: url(data:font/woff2;base64,${data}) }`;
}
