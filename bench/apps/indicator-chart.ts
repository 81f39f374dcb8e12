// Candles in KLineChart, whose small coloured legends stand over its bars and curves.
import type { App, Library } from './app';

declare const klinecharts: Library;

const STYLES = [
  { paper: '#ffffff', theme: 'light', family: 'Arial', indicators: ['VOL', 'MACD'] },
  { paper: '#1b1b1f', theme: 'dark', family: 'DejaVu Sans', indicators: ['VOL', 'RSI'] },
  { paper: '#f7f8fa', theme: 'light', family: 'Liberation Serif', indicators: ['KDJ', 'VOL'] },
];

interface Market {
  style: (typeof STYLES)[number];
  days: { close: number; volume: number }[];
}

/** Resolves to the chart's legends, each a name with its value. */
async function drawMarket(holder: HTMLElement, { style, days }: Market): Promise<string[]> {
  holder.style.background = style.paper;
  const chart = klinecharts.init(holder, { styles: style.theme, timezone: 'UTC' });
  chart.createIndicator('MA', false, { id: 'candle_pane' });
  const legend = { tooltip: { text: { family: style.family } } };
  chart.setStyles({ candle: legend, indicator: legend });
  // Volume bars reach into their legend. Curves are kept lower, or they would hide digits from a person too.
  for (const name of style.indicators) chart.createIndicator(name, false, name === 'VOL' ? {} : { gap: { top: 0.4 } });
  const candles = days.map(({ close, volume }, day) => {
    const open = days[day - 1]?.close ?? close;
    const [high, low] = [Math.max(open, close) + 0.6, Math.min(open, close) - 0.6];
    return { timestamp: 1_736_121_600_000 + 86_400_000 * day, open, close, high, low, volume };
  });

  const inOrder: string[] = [];
  const original = CanvasRenderingContext2D.prototype.fillText;
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place): void {
    inOrder.push(String(text));
    original.call(this, text, ...place);
  };
  const isReady = new Promise((resolve) => chart.subscribeAction('onDataReady', resolve));
  chart.applyNewData(candles);
  await isReady;
  await new Promise((resolve) => setTimeout(resolve, 300));
  // Earlier frames were drawn before the indicators had their values.
  inOrder.length = 0;
  chart.resize();
  await new Promise((resolve) => setTimeout(resolve, 300));
  return [...new Set(inOrder.flatMap((text, at) => (text.endsWith(': ') ? text + inOrder[at + 1] : [])))];
}

export const indicatorChart: App = {
  name: 'klinecharts',
  styles: STYLES.length,
  files: ['klinecharts@9.8.10/dist/umd/klinecharts.min.js'],
  scales: [1, 1, 1.5],
  async draw(page, style, random) {
    const start = 80 + random.below(800);
    const days = Array.from({ length: 140 }, (_, day) => ({
      close: start + 6 * Math.sin(day / 9) + random.below(300) / 100,
      volume: 20_000 + random.below(70_000),
    }));
    const legends = await page.locator('main').evaluate(drawMarket, { style: STYLES[style], days });
    // This legend has the colour of the bars that reach into it, so they erase parts of its digits.
    return { shown: legends.filter((text) => !text.startsWith('VOLUME')) };
  },
};
