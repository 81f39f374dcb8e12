// Bar charts on a canvas. The right answers are the strings that the library really drew.
import path from 'node:path';
import { packageFolder } from '../lib/packages';
import { Random } from '../lib/random';
import type { Run } from '../lib/suite';

interface ChartData {
  title: string;
  axis: string;
  labels: string[];
  series: { name: string; data: number[] }[];
  angle: number;
  dark: boolean;
}

// The globals that the two libraries define in the page.
declare const Chart: { defaults: { color: string }; new (canvas: Element, config: object): object };
declare const echarts: { init(holder: Element, theme: string | null): { setOption(option: object): void } };

function drawWithChartJs(holder: Element, { title, axis, labels, series, angle, dark }: ChartData): void {
  Chart.defaults.color = dark ? '#ccc' : '#666';
  const titled = (text: string): object => ({ title: { text, display: true } });
  const scales = { x: { ticks: { minRotation: angle, maxRotation: angle } }, y: titled(axis) };
  const datasets = series.map(({ name, data }) => ({ label: name, data }));
  new Chart(holder.appendChild(document.createElement('canvas')), {
    type: 'bar',
    data: { labels, datasets },
    options: { animation: false, plugins: titled(title), scales },
  });
}

function drawWithECharts(holder: Element, { title, axis, labels, series, angle, dark }: ChartData): void {
  const bars = series.map((one, index) => ({
    ...one,
    type: 'bar',
    label: { show: true, position: ['inside', 'top'][index] },
  }));
  const axes = {
    xAxis: { data: labels, axisLabel: { rotate: angle } },
    yAxis: { name: axis, nameLocation: 'middle', nameGap: 56 },
  };
  echarts.init(holder, dark ? 'dark' : null).setOption({
    ...axes,
    series: bars,
    title: { text: title },
    legend: { top: 44 },
    grid: { top: 90 },
    animation: false,
  });
}

const LIBRARIES = [
  { spec: 'chart.js@4.6.3', script: 'dist/chart.umd.js', draw: drawWithChartJs },
  { spec: 'echarts@6.1.0', script: 'dist/echarts.min.js', draw: drawWithECharts },
];

const VARIANTS = [
  { angle: 0, dark: false },
  { angle: 0, dark: true },
  { angle: 45, dark: false },
  { angle: 30, dark: true },
];

export async function charts({ set, stage, hasPlace, compare }: Run): Promise<void> {
  for (const { spec, script, draw, angle, dark } of LIBRARIES.flatMap((library) =>
    VARIANTS.map((variant) => ({ ...library, ...variant })),
  )) {
    const where = `${spec} at ${angle} degrees${dark ? ', dark' : ''}`;
    if (!hasPlace(where)) continue;
    const random = new Random(set.seed, spec, angle, dark);
    const [title, axis, first, second, unused, ...labels] = random.sample(set.labels, 11);
    const series = [first, second].map((name) => ({ name, data: labels.map(() => 200 + random.below(790)) }));
    const page = await stage.blank();
    await page.setContent(
      `<body style="background:${dark ? '#100c2a' : '#fff'}"><main style="width:1100px;height:560px"></main>`,
    );
    await page.addScriptTag({ path: path.join(packageFolder(spec), script) });
    await page.locator('main').evaluate(draw, { title, axis, labels, series, angle, dark });
    await page.waitForTimeout(300);

    const drawn = await page.evaluate(() => Array.from(drawnStrings));
    const numbers = drawn.filter((text) => /^\d{3}$/.test(text));
    const otherNumbers = numbers.map((text) => text.replace(/\d$/, (digit) => String((Number(digit) + 3) % 10)));
    const groups: [kind: string, wanted: boolean, texts: string[]][] = [
      ['level', true, [title, first, second, ...numbers]],
      [angle ? 'slanted' : 'level', true, labels],
      ['vertical', true, [axis]],
      ['not drawn', false, [unused, ...otherNumbers]],
    ];
    for (const [kind, wanted, texts] of groups) {
      for (const text of texts.filter((one) => drawn.includes(one) === wanted))
        await compare({ kind, wanted, text, where }, (reader) => reader.showsText(page, text));
    }
    await page.close();
  }
}
