// Styles that change how text looks and leave it readable. Any one of each group can be combined with the others.

export const PHRASES = [
  { lang: 'en', text: 'Invoice 4821 is overdue' },
  { lang: 'de', text: 'Größe wählen' },
  { lang: 'tr', text: 'giriş yapıldı' },
  { lang: 'el', text: 'Η πληρωμή απέτυχε' },
  { lang: 'ru', text: 'Платёж отклонён' },
  { lang: 'ja', text: 'ご注文、ありがとう。「チャージ」完了' },
  { lang: 'zh', text: '支付成功，共3件！' },
  { lang: 'ko', text: '결제 3건 완료' },
  { lang: 'ar', text: 'تم رفض الدفع' },
  { lang: 'he', text: 'התשלום נדחה' },
];

/** Each is for the text's own element. */
export const STYLES = {
  font: [
    '',
    'font:italic 18px serif',
    'font:bold 28px sans-serif',
    'font:13px monospace',
    'letter-spacing:3px',
    'font-variant:small-caps;font-size:20px',
    'font-size-adjust:0.7',
    'text-transform:uppercase',
    'text-transform:capitalize',
    'text-decoration:underline',
  ],
  paint: [
    '',
    'color:#fff;mix-blend-mode:difference',
    'color:#036;mix-blend-mode:multiply',
    'color:#0000;background:linear-gradient(90deg,#c00,#00c);background-clip:text',
    'color:#0000;background:linear-gradient(#900 50%,#006 50%);background-clip:text',
    'color:#fff;filter:invert(1)',
    'color:#c00;filter:hue-rotate(200deg) drop-shadow(2px 2px 2px #888)',
    'text-shadow:1px 1px 2px #888',
    'color:#fff;text-shadow:0 0 2px #000,0 0 2px #000,0 0 2px #000',
    'color:#0000;text-shadow:0 0 0 #000',
    'color:#0000;-webkit-text-stroke:1px #000',
    'color:#fff;-webkit-text-stroke:3px #000;paint-order:stroke',
    'opacity:0.6',
  ],
  layout: [
    '',
    'rotate:-90deg',
    'rotate:180deg',
    'transform:rotate(-35deg)',
    'transform:rotate(2deg)',
    'transform:skewX(-20deg)',
    'scale:1.4 0.9',
    'scale:1.25',
    'zoom:1.3',
    'transform:perspective(400px) rotateY(30deg)',
    'writing-mode:vertical-rl',
    'writing-mode:vertical-lr;text-orientation:upright',
    'writing-mode:sideways-lr',
    'overflow:hidden;text-overflow:ellipsis;padding:4px;max-width:95vw',
  ],
};

/** Each is for the page behind the text, which stands in its middle. */
export const BACKGROUNDS = [
  '#fff',
  'linear-gradient(90deg,#fd8,#9df)',
  'linear-gradient(90deg,#fc3 48%,#eee 48%)',
  'linear-gradient(#fff 50%,#9cf 50%)',
];

/** Where the style has an ellipsis, a long tail after the text is what it cuts. */
export function styledPage({ lang, text }, style, background) {
  const tail = style.includes('ellipsis') ? ` ${text[0].repeat(300)}` : '';
  return `<div style="position:fixed;inset:0;display:grid;place-content:center;background:${background}">
    <p lang="${lang}" dir="auto" style="margin:0;white-space:nowrap;${style}"><span>${text}</span>${tail}</p>
  </div>`;
}
