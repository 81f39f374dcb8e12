import fs from 'node:fs';
import path from 'node:path';
import { expect, filesIn, ROOT, run, svg, test } from './support';

// Stops at the moment the native runtime would load, so that a failure here sends nothing either.
const REPORT_AT_LOAD = `
  const dlopen = process.dlopen;
  process.dlopen = (module, file, ...rest) => {
    if (!file.includes('onnxruntime')) return dlopen(module, file, ...rest);
    require('node:fs').writeSync(1, 'at load: ' + process.env.ORT_DISABLE_TELEMETRY);
    process.exit(0);
  };
  require('sightread').readText(Buffer.from(process.argv[1]), { engine: 'paddle' });`;

test("ONNX Runtime's telemetry is off by the time that it loads", async () => {
  const image = svg(200, 40, '<text x="4" y="28" font-size="20">Invoice</text>');
  const { all } = await run(process.execPath, ['-e', REPORT_AT_LOAD, image], {
    env: { ORT_DISABLE_TELEMETRY: undefined },
  });
  expect(all).toBe('at load: 1');
});

test('no file of the library, the benchmark or the tests loads the runtime in another way', () => {
  const loaders = filesIn('src', 'bench', 'tests', 'scripts', 'examples').filter((file) => {
    const source = /\.(ts|mjs)$/.test(file) ? fs.readFileSync(path.join(ROOT, file), 'utf8') : '';
    const namesRuntime = /['"]onnxruntime-\w+['"]/.test(source.replace(/^import type .*/gm, ''));
    return namesRuntime && !source.includes("process.env.ORT_DISABLE_TELEMETRY = '1'");
  });
  expect(loaders).toEqual([]);
});
