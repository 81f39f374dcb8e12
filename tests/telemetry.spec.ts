import { expect, run, svg, test } from './support';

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
