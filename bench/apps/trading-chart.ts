// Candles in lightweight-charts, with price tags on the axis and markers over the grid.
import type { App, Library } from './app';
import { digits } from './content';

declare const LightweightCharts: Library;

const STYLES = [
  { paper: '#ffffff', pen: '#191919', grid: '#d6dcde', fontSize: 12, fontFamily: 'Arial' },
  { paper: '#131722', pen: '#d1d4dc', grid: '#363c4e', fontSize: 12, fontFamily: 'DejaVu Sans' },
  { paper: '#222222', pen: '#dddddd', grid: '#444444', fontSize: 11, fontFamily: 'Arial' },
  { paper: '#fafaf5', pen: '#333333', grid: '#e0e0d8', fontSize: 13, fontFamily: 'DejaVu Sans Mono' },
  { paper: '#0b1e2d', pen: '#b8c7d3', grid: '#23394b', fontSize: 12, fontFamily: 'Liberation Sans' },
  { paper: '#000000', pen: '#c8c8c8', grid: '#2b2b2b', fontSize: 11, fontFamily: 'DejaVu Sans' },
  { paper: '#f5f8fd', pen: '#40506a', grid: '#cfd8e6', fontSize: 14, fontFamily: 'Arial' },
  { paper: '#1e1b2e', pen: '#e4def5', grid: '#3d3757', fontSize: 12, fontFamily: 'Liberation Mono' },
];

interface Market {
  style: (typeof STYLES)[number];
  symbol: string;
  closes: number[];
  levels: { title: string; price: number; color: string }[];
  markers: string[];
}

function drawMarket(holder: Element, { style, symbol, closes, levels, markers }: Market): void {
  const { paper, pen, grid, ...font } = style;
  const chart = LightweightCharts.createChart(holder, {
    layout: { background: { color: paper }, textColor: pen, attributionLogo: false, ...font },
    grid: { vertLines: { color: grid }, horzLines: { color: grid } },
    watermark: { visible: true, text: symbol, color: '#8888aa', fontSize: 28, horzAlign: 'left', vertAlign: 'top' },
    rightPriceScale: { scaleMargins: { top: 0.3, bottom: 0.3 } },
  });
  const time = (day: number): number => 1_736_121_600 + 86_400 * day;
  const series = chart.addCandlestickSeries();
  series.setData(
    closes.map((close, day) => {
      const open = closes[day - 1] ?? close;
      return { time: time(day), open, close, high: Math.max(open, close) + 0.4, low: Math.min(open, close) - 0.4 };
    }),
  );
  for (const level of levels) series.createPriceLine(level);
  const marker = { position: 'aboveBar', shape: 'arrowDown', color: pen };
  series.setMarkers(markers.map((text, index) => ({ ...marker, text, time: time(5 + 9 * index) })));
  chart.timeScale().fitContent();
}

export const tradingChart: App = {
  name: 'lightweight-charts',
  files: ['lightweight-charts@4.2.2/dist/lightweight-charts.standalone.production.js'],
  scales: [1, 1, 1.5, 1, 2, 1, 1, 1.25],
  async draw(page, style, random) {
    const start = 120 + random.below(600);
    const closes = Array.from({ length: 30 }, (_, day) => start + 4 * Math.sin(day / 4) + random.below(100) / 100);
    const levels = [
      { title: 'Take profit', above: 8, color: '#26a69a' },
      { title: 'Limit', above: -5.5, color: '#2962ff' },
      { title: 'Stop loss', above: -8, color: '#ef5350' },
    ].map(({ above, ...level }) => ({ ...level, price: start + above + random.below(60) / 100 }));
    const markers = ['Buy', 'Sell', 'Short'].map((side) => `${side} ${digits(random, 3)}`);
    const symbol = random.pick(['ACME 1D', 'BTC/USD', 'NOVA 4H']);
    await page.locator('main').evaluate(drawMarket, { style: STYLES[style], symbol, closes, levels, markers });
    const prices = [closes[closes.length - 1], ...levels.map(({ price }) => price)].map((price) => price.toFixed(2));
    return { shown: [symbol, ...prices, ...levels.map(({ title }) => title), ...markers] };
  },
};
