// What counts as a name in a passage of text. No browser is needed.
import { areHarmless, findOtherSpelling } from '../dist/cli/audit/near-name';
import { nameWords } from '../dist/matching/names';
import { copyrightHolderIn, mentionsIn } from '../dist/names/mentions';
import { expect, test } from './support';

const standing = (name, text, isHeading = false) => mentionsIn([{ text, isHeading }], nameWords(name))[0]?.standing;

test('a name stands as one in a copyright line, on its own, or capitalised in the copy', () => {
  const CASES = [
    ['Penny Lane', '© 2019–2026 Penny Lane. All rights reserved.', 'declared'],
    ['Bloom Bakery', 'welcome to bloom bakery', 'declared'],
    ['Smith Jones & Lee', 'Copyright 2026 Smith, Jones and Lee, LLP', 'declared'],
    ['Acme Plumbing LLC', 'Call Acme Plumbing, LLC today', 'plain'],
    ['Park Avenue Dental', 'Since 1985 Park Avenue Dental has cared for you', 'plain'],
    ['21 Main Street Deli', 'Lunch at 21 Main Street Deli', 'plain'],
    ['Cars.com', 'Sell it on Cars.com', 'plain'],
    ['St. Anne Bros. Bakery', 'St. Anne Bros. Bakery', 'plain'],
    ['Iron Oak', 'Iron | Oak', 'plain'],
    ['Iron Oak Barbers', 'Iron ✂ Oak ★ Barbers', 'plain'],
    ['Acme Plumbing', 'acme@plumbing.example or Acme Plumbing', 'plain'],
    ['Кафе Ромашка', 'Мы — кафе «Ромашка». Кафе Ромашка открыто', 'plain'],
    ['山田歯科', '新宿の山田歯科へようこそ', 'plain'],
    ['행복식당', '행복식당에 오신 것을 환영합니다', 'plain'],
    ['Emergency Plumber Denver', 'We are the emergency plumber Denver trusts', 'keywords'],
    ['Acme Plumbing Denver', 'Acme Plumbing, Denver', 'scattered'],
    ['Acme Plumbing - Denver', 'Acme Plumbing, Denver', 'scattered'],
    ['Acme Plumbing - Denver', 'Acme Plumbing – Denver', 'plain'],
    ['Acme Plumbing Denver Repairs', 'Call Acme Plumbing. Denver repairs are quick.', 'scattered'],
    ['Acme Plumbing Services', 'Acme Plumbing\nServices and prices', 'scattered'],
  ];
  expect(CASES.map(([name, text]) => [name, text, standing(name, text)])).toEqual(CASES);
});

test('a headline is weaker evidence, and words scattered through it are none', () => {
  const name = 'Summit Roofing Denver Roof Repair';
  const CASES = [
    ['Summit Roofing Denver Roof Repair', 'headline'],
    ['Why Summit Roofing Denver Roof Repair Lasts', 'in headline'],
    ['Summit Roofing: Denver Roof Repair', 'scattered'],
    ['Summit Roofing – Denver Roof Repair', 'scattered'],
    ['Summit Roofing in Denver Roof Repair', undefined],
  ];
  expect(CASES.map(([text]) => [text, standing(name, text, true)])).toEqual(CASES);
});

test('an address of any kind is no name', () => {
  const CASES = [
    ['Acme Plumbing Denver', 'Write to info@acme-plumbing-denver.com'],
    ['Acme Plumbing Denver', 'acme.plumbing.denver@mail.example'],
    ['Acme Plumbing Denver', 'www.acmeplumbingdenver.com'],
    ['Acme Plumbing Denver', 'Follow @acmeplumbingdenver and #AcmePlumbingDenver'],
    ['Acme Plumbing Denver', 'Acme Plumbing\nDenver, CO 80202'],
    ['Oak Grove', 'Find us at 12 Oak Grove Road, Leeds'],
    ['Oak Park', '4 Elm St, Oak Park, IL 60302'],
    ['Victor Hugo', '8 rue Victor Hugo'],
    ['San Miguel', 'Calle San Miguel, 14'],
  ];
  expect(CASES.filter(([name, text]) => standing(name, text))).toEqual([]);
});

test('the holder of a copyright', () => {
  const lines = [
    '© 2026 Orchard Realty. All rights reserved.',
    'Copyright © 2020-26 by Ода | Terms',
    '© 2026 All rights reserved',
  ];
  expect(lines.map(copyrightHolderIn)).toEqual(['Orchard Realty', 'Ода', undefined]);
});

test('abbreviations, plurals and slips are another spelling; another word is not', () => {
  const CASES = [
    ['North Ave. Dental Assoc.', 'Visit North Avenue Dental Associates today', 'North Avenue Dental Associates'],
    ['Saint Anne Brothers', 'St Anne Bros', 'St Anne Bros'],
    ["Johnson's Hardware", 'Johnson Hardware', 'Johnson Hardware'],
    ['3 Sisters Cafe', 'Three Sisters Cafe', 'Three Sisters Cafe'],
    ['Harbor Books', 'Harbour Books', 'Harbour Books'],
    ["Rita's Cantina", "Rosa's Cantina", undefined],
    ['Studio 54', 'Studio 45', undefined],
    ['Acme Plumbing NYC', 'Acme Plumbing', undefined],
  ];
  expect(CASES.map(([listed, text]) => [listed, text, findOtherSpelling(listed, [text])])).toEqual(CASES);
  expect([['Dr.', 'D.D.S.'], ['Best', 'DDS'], []].map(areHarmless)).toEqual([true, false, false]);
});
