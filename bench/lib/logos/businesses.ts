import type { Random } from '../random';

export interface Business {
  /** The two parts of its name, as in "Rosa's" and "Cantina". */
  own: string;
  trade: string;
  tagline: string;
  /** The names of other businesses: one that looks alike, one that is a single letter away, and one with added words. */
  lookAlike: string;
  oneLetterOff: string;
  padded: string;
}

/** A name, one that looks like it, and one that differs in a letter. */
const NAMES =
  `Rosa's Rita's Ross's, Miller Molnar Muller, Harbor Hamlet Harbin, Golden Garden Holden, Summit Sunset Summat,
  Oakwood Oakmont Oakword, Marino Merano Marina, Foster Forbes Fosler, Bishop Bisbee Bishap, Copper Cobbler Cooper,
  Northside Southside Northsite,  Walton Watkin Dalton, Redwood Redmond Redhood, Parker Porter Barker,
  Crown Creek Brown, Monarch Monaco Monarca, Sterling Starlight Starling, Jackson Johnson Jacksen, Willow Walton Pillow,
  Bravo Bruno Brava, Anchor Archer Ancher, Victory Vickers Victors, Dixon Dyson Nixon, Kingston Kingsley Kingstow,
  Pioneer Premier Pioneen, Evergreen Everglade Evergreek, Tony's Troy's Toby's, Falcon Fulton Falcor, Liberty Library Liberta`
    .split(',')
    .map((names) => names.trim().split(' '));
const TRADES =
  'Bakery,Barbers,Barber Shop,Cantina,Coffee,Plumbing,Roofing,Dental,Law Firm,Brewing,Pizza,Salon,Auto Repair,Florist,Tattoo,Kitchen,Bar & Grill'.split(
    ',',
  );
const TAGLINES = ['EST. 1987', 'SINCE 2004', 'FAMILY OWNED', 'QUALITY YOU CAN TRUST', 'LOCAL AND PROUD'];
const ADDED_WORDS = ['NYC', 'LA', 'Near Me', 'Dallas', 'Best Prices', '24/7', 'Emergency Service'];

export function inventBusiness(random: Random): Business {
  const [own, alike, oneOff] = random.pick(NAMES);
  const trade = random.pick(TRADES);
  return {
    own,
    trade,
    tagline: random.pick(TAGLINES),
    lookAlike: `${alike} ${trade}`,
    oneLetterOff: `${oneOff} ${trade}`,
    padded: `${own} ${trade} ${random.pick(ADDED_WORDS)}`,
  };
}
