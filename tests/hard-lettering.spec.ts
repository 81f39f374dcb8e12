// Lettering as canvas applications draw it: outlined, crossed, boxed in, tilted, or built from pixels and segments.
import { findText, readText } from 'sightread';
import { canvas, expect, failureOf, flattened, ONCE, show, test, watchedTesseract } from './support';

const write = (text, font = '16px Arial', colour = '#222', x = 0, y = 0) =>
  `c.font='${font}';c.fillStyle='${colour}';c.fillText('${text}',${x},${y});`;
const paper = (colour) => `c.fillStyle='${colour}';c.fillRect(-20,-40,330,64);`;
const stroke = (text, font, colour, width) =>
  `c.font='${font}';c.strokeStyle='${colour}';c.lineWidth=${width};c.lineJoin='round';c.strokeText('${text}',0,0);`;
const line = (from, to, width = 1) =>
  `c.lineWidth=${width};c.beginPath();c.moveTo(${from});c.lineTo(${to});c.stroke();`;
const widthOf = (text) => `c.measureText('${text}').width`;
const tilted = (text, degrees) =>
  `c.translate(90,-5);c.rotate(${degrees}*Math.PI/180);c.textAlign='center';${write(text, '14px Arial')}`;

const MONO = '14px "DejaVu Sans Mono"';
const GRADIENT = `const shade=c.createLinearGradient(0,0,300,60);shade.addColorStop(0,'#87ceeb');shade.addColorStop(1,'#a5d6a7');c.fillStyle=shade;c.fillRect(-20,-40,330,64);`;
const TILES = `for(let n=0;n<42;n++){c.fillStyle=n%2?'#f4c98a':'#e8b070';c.fillRect(24*Math.floor(n/3)-17,24*(n%3)-44,24,24)}`;
const outlined = (text, font) => stroke(text, font, '#222', 4) + write(text, font, '#fff');
/** The highlight ends where the letters do. */
const inverse = (text, font) =>
  `${paper('#300a24')}c.font='${font}';c.fillStyle='#fff';c.fillRect(0,-12,Math.floor(${widthOf(text)}),16);${write(text, font, '#300a24')}`;
const CLOUD = "c.fillStyle='#fff';c.beginPath();c.ellipse(130,-8,70,20,0,0,7);c.fill();";

/** Digits 44 px tall whose segments are 2 px apart, over the unlit ones. */
const display = (text) => `${paper('#100')}let x=0;for(const char of '${text}'){
  if(char=='.'){c.fillStyle='#f21';c.fillRect(x-8,8,4,4);continue}
  const lit=char=='-'?64:[63,6,91,79,102,109,125,7,127,111][char];
  [[6,0,14,4],[22,4,4,15],[22,25,4,15],[6,40,14,4],[0,25,4,15],[0,4,4,15],[6,20,14,4]].forEach(([left,top,...size],n)=>{
    c.fillStyle=lit>>n&1?'#f21':'#300';c.fillRect(x+left,top-32,...size)});
  x+=38}`;

/** Five by seven, a row to a base-32 digit. */
const PIXEL_FONT = {
  S: 'fgge11u',
  C: 'ehggghe',
  O: 'ehhhhhe',
  R: 'uhhukih',
  E: 'vgguggv',
  2: 'eh1248v',
  4: '26aiv22',
  7: 'v124888',
  ' ': '',
};
const inPixels = (text) => `${paper('#123')}c.fillStyle='#fe8';[...'${text}'].forEach((char,at)=>
  [...${JSON.stringify(PIXEL_FONT)}[char]].forEach((row,y)=>{for(let x=0;x<5;x++)if(parseInt(row,32)>>4-x&1)c.fillRect(18*at+3*x,3*y-20,3,3)}));`;

/** One image with each drawing in a cell of its own. */
function sheetOf(page, drawings) {
  const cells = drawings.map(
    (script, at) => `c.save();c.translate(${30 + (at % 2) * 350},${50 + (at >> 1) * 90});{${script}}c.restore();`,
  );
  return flattened(page, canvas(cells.join(''), 700, 45 * drawings.length + 60));
}

/** Each case is what is drawn, how, and what must not pass for it. */
const KINDS = {
  'outlined, hollow and shadowed text': [
    [
      'Score 4820',
      paper('#87ceeb') +
        stroke('Score 4820', 'bold 26px Arial', '#000', 5) +
        write('Score 4820', 'bold 26px Arial', '#fff'),
      'Score 4320',
    ],
    [
      'Level complete',
      paper('#87ceeb') +
        CLOUD +
        stroke('Level complete', 'bold 22px Arial', '#000', 5) +
        write('Level complete', 'bold 22px Arial', '#fff'),
    ],
    [
      'Bonus 7305',
      `${paper('#e6aa68')}c.shadowColor='#000';c.shadowOffsetX=c.shadowOffsetY=3;${write('Bonus 7305', 'bold 36px "DejaVu Sans"', '#ff7b00')}`,
      'Bonus 7805',
    ],
    ['PAUSED', paper('#246') + stroke('PAUSED', 'bold 36px Arial', '#fff', 2)],
    [
      'Try again',
      `${paper('#e9a')}c.shadowColor='#000';c.shadowOffsetX=c.shadowOffsetY=c.shadowBlur=2;${write('Try again', 'bold 24px Arial', '#fff')}`,
    ],
  ],
  'hard lettering on gradients, tiles and scenery': [
    ['auth-api', GRADIENT + stroke('auth-api', '19px Arial', '#fff', 5) + write('auth-api', '19px Arial'), 'auth-apk'],
    [
      'Close ticket',
      `${GRADIENT}${write('Close ticket', '13px Arial')}c.strokeRect(-0.5,-11,${widthOf('Close ticket')}+1,14);`,
    ],
    ['Update ledger', GRADIENT + write('Update ledger') + line('10,25', '90,-35')],
    ['Notify buyer', TILES + write('Notify buyer', MONO, '#7a1010')],
    ['Coins 184', paper('#f4a261') + outlined('Coins 184', 'bold 24px serif'), 'Goins 184'],
    ['New high score', paper('#f4a261') + outlined('New high score', 'bold 24px serif')],
    ['Tap to play', paper('#f4a261') + CLOUD.replace('#fff', '#ffe8b0') + outlined('Tap to play', 'bold 24px serif')],
  ],
  'lines of a terminal': [
    ['$ npm test -- --watch', paper('#1e1e1e') + write('$ npm test -- --watch', MONO, '#eee'), '$ npm test --watch'],
    [
      'git status',
      `${paper('#1e1e1e')}${write('git status', MONO, '#eee')}c.fillRect(${widthOf('git status')},-13,8,17);`,
    ],
    [
      'On branch',
      `${paper('#1e1e1e')}${write('On branch', MONO, '#eee')}c.fillRect(84,-13,59,17);${write('release', MONO, '#1e1e1e', 84)}`,
    ],
    ['release', ''],
    ['Queue 47 new', inverse('Queue 47 new', '13px "DejaVu Sans Mono"'), 'ueue 47 new'],
    ['USER COMMAND', inverse('USER COMMAND', '14px "Liberation Mono"'), 'USER COMMAN'],
    ['Tests: 6 failed', write('Tests: 6 failed', MONO), 'Tests: 8 failed'],
  ],
  'text that touches a border or is crossed by a line': [
    ['Send invoice', `${write('Send invoice')}c.strokeRect(-0.5,-13.5,${widthOf('Send invoice')}+1,17);`],
    [
      'Short 884',
      `${write('Short 884', '18px Arial')}c.fillRect(32,6,24,16);c.fillStyle='#ddd';c.fillRect(-20,7,300,1);`,
      'Short_884',
    ],
    ['Manual review', write('Manual review') + line('33.5,-40', '33.5,30')],
    [
      'Close ticket',
      `${write('Close ticket', '14px Arial')}c.lineWidth=1.5;c.strokeRect(0,-12,${widthOf('Close ticket')},14);c.fillRect(${widthOf('Close ticket')},-5,150,2);`,
    ],
    ['Book courier', write('Book courier') + line('-10,25', '100,-35')],
    ['$49.99', write('$49.99') + line('0,-5', `${widthOf('$49.99')},-5`, 1.5), '$19.99'],
    ['$1,280.36', `${write('$1,280.36')}c.fillRect(0,-5.3,${widthOf('$1,280.36')},1.5);`, '$1,280.38'],
    [
      '161.35',
      `${line('0.5,-40', '0.5,30')}c.fillStyle='#ef5350';c.fillRect(1,-13,50,17);${write('161.35', '12px Arial', '#fff', 7)}`,
      '16135',
    ],
  ],
  'text at any tilt': [
    ['Notify buyer', tilted('Notify buyer', 15)],
    ['Check stock', tilted('Check stock', -20)],
    ['Receive order', tilted('Receive order', 7)],
    ['Request quote', tilted('Request quote', 12)],
    ['Sign contract', tilted('Sign contract', 162)],
  ],
  'seven-segment digits and pixel type': [
    ['20.68', display('20.68'), '2068'],
    ['-19.5', display('-19.5'), '19.5'],
    ['47135', display('47135'), '47'],
    ['SCORE 427', inPixels('SCORE 427'), 'SCORE 421'],
  ],
  'lone letters and masks': [
    ['170 x 64 px', write('170 x 64 px', '12px Arial'), '170 64 px'],
    ['320 x 48 px', write('320 x 48 px', MONO)],
    ['20 pcs', write('20 pcs', '12.5px Arial'), '20 pes'],
    ['**** 4821', write('**** 4821'), '***** 4821'],
    ['•••• 7305', write('•••• 7305'), '**** 7305'],
  ],
};

for (const [kind, cases] of Object.entries(KINDS)) {
  test(kind, async ({ page }) => {
    const image = await sheetOf(
      page,
      cases.map(([, script]) => script),
    );
    await expect(image).toShowText(cases.map(([text]) => text));
    for (const nearMiss of cases.flatMap(([, , other]) => other ?? []))
      await expect(findText(image, nearMiss, ONCE), nearMiss).rejects.toThrow();
  });
}

test('vivid letters are held to the least contrast like any others', async ({ page }) => {
  const image = await sheetOf(page, [paper('#9a9a9a') + write('Bonus round', 'bold 30px Arial', '#ff7b00')]);
  await expect(image).not.toShowText('Bonus round');
  await expect(image).toShowText('Bonus round', { minContrast: 1 });
});

test('hard lettering is read once, with its true box', async ({ page }) => {
  const [[text, script]] = KINDS['outlined, hollow and shadowed text'];
  const { lines } = await readText(await sheetOf(page, [script]));
  expect(lines.map((one) => one.text)).toEqual([text]);
  expect(Math.abs(lines[0].box.x - 51) + Math.abs(lines[0].box.y - 52)).toBeLessThan(5);
});

test('the grain of a photograph is not read as lines, and a caption on it is', async ({ page }) => {
  const grain = `const m=c.createImageData(700,300);let seed=1;
    for(let at=0;at<m.data.length;at+=4){seed=seed*48271%2147483647;const x=at/4%700,y=at/2800;
      const level=70+45*Math.sin(x/3+2*Math.sin(y/9))*Math.sin(y/4)*Math.sin(x/40+y/25)+seed%16;m.data.set([level,level,level,255],at)}
    c.putImageData(m,0,0);`;
  const image = await flattened(
    page,
    canvas(grain + write('Harbour view', 'bold 24px Arial', '#fff', 40, 150), 700, 300),
  );
  const { calls, engine } = watchedTesseract();
  expect((await readText(image, { engine })).text).toContain('Harbour view');
  expect(calls.length).toBeLessThan(12);
});

test('a letter that has run into a cursor is not taken for another', async ({ page }) => {
  const cursor = `c.fillRect(${widthOf('Charge card')},-12,8,15);`;
  const image = await sheetOf(page, [write('Charge card', '13px Arial') + cursor]);
  await failureOf(expect(image).not.toShowText('Charge card'));
  await expect(image).not.toShowText('Charge cost');
});

test('the signs on round keys are read, and the keys are no noughts', async ({ page }) => {
  await show(
    page,
    canvas(`c.font='22px Arial';c.textAlign='center';['C','−','+','.','7'].forEach((sign,at)=>{
      c.fillStyle='#c60';c.beginPath();c.arc(40+at*60,40,25,0,7);c.fill();c.fillStyle='#fff';c.fillText(sign,40+at*60,48)})`),
  );
  await expect(page).toShowText(['C', '+', '7'], ONCE);
  await expect(page).not.toShowText(/0/, ONCE);
});

test('a pattern finds a key with dots on a canvas', async ({ page }) => {
  await show(
    page,
    canvas(`c.font='15px Arial';c.fillText('checkout.title.label',10,30);c.fillText('Paid. Thanks',10,60)`),
  );
  await expect(page).toShowText([/\w+\.\w+\.\w+/, /Paid\. Thanks/], ONCE);
});

test('lettering with two outlines is read', async ({ page }) => {
  await show(
    page,
    canvas(`c.fillStyle='#c96';c.fillRect(0,0,700,120);c.font='bold 28px Arial';c.lineJoin='round';
      for(const [width,colour] of [[9,'#fff'],[5,'#a00']]){c.lineWidth=width;c.strokeStyle=colour;c.strokeText('Gold: 3,470',30,60)}
      c.fillStyle='#fe4';c.fillText('Gold: 3,470',30,60)`),
  );
  await expect(page).toShowText('Gold: 3,470', ONCE);
  await expect(page).not.toShowText('Gold: 3,410', ONCE);
});
