// Seeded strings of the kinds that applications show.
import type { Random } from '../lib/random';

const list = (text: string): string[] => text.split(/,\s*/);

export const PEOPLE = list(
  `Amara Okafor, Liam Fischer, Sofia Rossi, Noah Tanaka, Priya Nair, Jonas Berg, Elena Petrova, Mateo Silva, Grace Kim,
  Omar Haddad, Chloe Martin, Viktor Novak, Hannah Wright, Diego Flores, Ingrid Olsen, Yusuf Demir`,
);
export const CITIES = list('Lisbon, Toronto, Nairobi, Osaka, Hamburg, Quito, Perth, Glasgow, Mumbai, Denver, Zurich');
export const GOODS = list(
  'Standing desk, USB-C dock, Monitor arm, Label printer, Wireless keyboard, Floor lamp, Paper A4, Network switch',
);
export const STEPS = list(
  `Receive order, Check stock, Approve refund, Send invoice, Pack items, Notify buyer, Close ticket, Verify address,
  Charge card, Book courier, Manual review, Archive, Escalate, Sign contract, Update ledger, Request quote`,
);
export const SERVICES = list(
  'gateway, auth-api, billing, postgres, redis-01, search, mailer, worker-7, frontend, metrics, queue, scheduler',
);
export const RELATIONS = list(
  'depends on, reads from, calls, publishes, retries 3x, writes to, monitors, replicates, owned by, forwards, backs up',
);

export const digits = (random: Random, count: number): string =>
  String(10 ** (count - 1) + random.below(9 * 10 ** (count - 1)));

export const amount = (random: Random, wholeDigits: number): string =>
  `${Number(digits(random, wholeDigits)).toLocaleString('en-US')}.${digits(random, 3).slice(1)}`;

export const date = (random: Random): string => `2025-0${1 + random.below(9)}-${10 + random.below(19)}`;

export const code = (random: Random): string => `${random.pick(['SO', 'PO', 'INV', 'RMA', 'QT'])}-${digits(random, 5)}`;
