// Made-up businesses, each with the verdict that it should get.
import http from 'node:http';

const mark = (content, width = 300) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="60" viewBox="0 0 ${width} 60" font-family="Arial, Liberation Sans, sans-serif">${content}</svg>`;
const wordmark = (text, style = 'fill="#14427a" font-weight="bold"') =>
  mark(`<circle cx="28" cy="30" r="20" fill="#f59f00"/><text x="60" y="41" font-size="30" ${style}>${text}</text>`);
const image = (svg) =>
  `<a href="/"><img alt="logo" src="data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}"></a>`;

const page = ({
  title = 'Home',
  logo,
  copy,
  header = '#fff',
  footer = '',
  extra = '',
}) => `<!doctype html><meta charset="utf-8"><title>${title}</title>
  <body style="margin:0;font:17px/1.5 Arial, Liberation Sans, sans-serif;color:#222">
  <header style="display:flex;gap:32px;align-items:center;padding:14px 40px;background:${header};color:#789">${logo}<span style="margin-left:auto">Services</span><span>Contact</span></header>
  <main style="padding:70px 40px;min-height:900px;background:linear-gradient(#eef3f8,#fff)"><h1>${copy}</h1><p>Family owned, and open six days a week. Call us for a free quote.</p></main>
  <footer style="padding:30px 40px;background:#eee">${footer}</footer>${extra}`;

const COOKIE_WALL = `<div style="position:fixed;inset:0;background:#222e;display:grid;place-items:center"><div style="padding:40px;background:#fff">We use cookies. <button>Accept all</button></div></div>`;
const CANVAS_LOGO = `<canvas width="300" height="60"></canvas><script>const c=document.querySelector('canvas').getContext('2d');c.font='italic bold 32px serif';c.fillStyle='#862e9c';c.fillText('Velvet Salon',4,40)</script>`;
const STACKED = mark(
  '<rect x="4" y="6" width="48" height="48" rx="10" fill="#2b8a3e"/><text x="64" y="30" font-size="28" font-weight="bold">GREEN LEAF</text><text x="64" y="54" font-size="17" letter-spacing="5">GARDENS</text>',
);

export const SITES = [
  {
    name: 'Harbour Books Ltd',
    verdict: 'OK',
    body: page({
      logo: '<a href="/" style="font:bold 30px serif;color:#333;text-decoration:none">Harbour Books</a>',
      copy: 'New and used books',
    }),
  },
  {
    name: 'Acme Plumbing',
    verdict: 'OK',
    body: page({ logo: image(wordmark('Acme Plumbing')), copy: 'We fix leaks fast' }),
  },
  {
    name: 'Night Owl Diner',
    verdict: 'OK',
    body: page({ logo: wordmark('Night Owl Diner', 'fill="#fff"'), header: '#101828', copy: 'Breakfast all night' }),
  },
  { name: 'Velvet Salon', verdict: 'OK', body: page({ logo: CANVAS_LOGO, copy: 'Cuts and colour' }) },
  {
    name: 'Green Leaf Gardens',
    verdict: 'OK',
    body: page({ logo: image(STACKED), copy: 'Lawns, hedges and patios', extra: COOKIE_WALL }),
  },
  {
    name: 'Café Müller GmbH',
    verdict: 'OK',
    body: page({ logo: '', copy: 'Fresh cake daily', footer: '© 2026 Cafe Muller' }),
  },
  {
    name: 'Smith & Lee Divorce Lawyers NYC',
    verdict: 'STUFFED',
    body: page({ logo: image(wordmark('Smith &amp; Lee')), copy: 'Divorce lawyers in NYC' }),
  },
  {
    name: 'Best Dentist - Bright Smiles',
    verdict: 'STUFFED',
    body: page({
      logo: image(wordmark('Bright Smiles', 'fill="#0c8599"')),
      copy: 'Gentle care',
      footer: '<p hidden>Best Dentist Bright Smiles</p>',
    }),
  },
  {
    name: 'Rapid Locksmith',
    verdict: 'MISMATCH',
    body: page({ logo: image(wordmark('Orchard Realty')), copy: 'Homes for sale' }),
  },
  {
    name: 'Morgan & Vale Architects',
    verdict: 'UNSURE',
    body: page({ title: 'Morgan & Vale Architects', logo: image(wordmark('M+V')), copy: 'Houses that last' }),
  },
  { name: 'Closed Cafe', verdict: 'UNREACHABLE', status: 404, body: 'Not found' },
  {
    name: 'Guarded Garage',
    verdict: 'UNREACHABLE',
    body: '<title>Just a moment...</title><p>Verify you are human to continue.</p>',
  },
  {
    name: 'Private Pilates',
    verdict: 'UNREACHABLE',
    robots: 'User-agent: *\nDisallow: /',
    body: page({ logo: image(wordmark('Private Pilates')), copy: 'Classes' }),
  },
];

const listing = (name) =>
  `<body style="font:44px Arial, Liberation Sans;margin:80px"><p style="color:#777">Town directory</p><h1>${name.replace('&', '&amp;')}</h1><p>★★★★☆ 41 reviews</p>`;

/** Serves a site on a loopback port of its own. */
export async function serveSite({ name, status = 200, robots = '', body }) {
  const server = http.createServer(({ url }, response) => {
    if (url === '/robots.txt') response.writeHead(200, { 'content-type': 'text/plain' }).end(robots);
    else
      response
        .writeHead(url === '/listing' ? 200 : status, { 'content-type': 'text/html; charset=utf-8' })
        .end(url === '/listing' ? listing(name) : body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close().closeAllConnections() };
}
