// Google Vision on loopback, over REST or gRPC. Tests make clients only through `engine`, which always has this endpoint, a dummy key and a project.
import http from 'node:http';
import { readText, visionEngine } from 'sightread';

export const KEY = 'dummy-key-0123456789';

const FEATURES = { 3: 'LOGO_DETECTION', 5: 'TEXT_DETECTION', 11: 'DOCUMENT_TEXT_DETECTION' };
const GRPC_CODES = { 403: 7, 429: 8, 503: 14 };

/** Raw JSON leaves out every zero. */
export const polygon = ({ x, y, width, height }) => ({
  vertices: [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ].map(([left, top]) => ({ x: Math.round(left) || undefined, y: Math.round(top) || undefined })),
});

export function visionWord(text, boundingBox, pause) {
  const symbols = [...text].map((char, at) => ({
    text: char,
    confidence: 0.98,
    property: pause && at === text.length - 1 ? { detectedBreak: { type: pause } } : undefined,
  }));
  return { boundingBox, symbols, confidence: 0.98 };
}

export const replyWith = (words) => ({ fullTextAnnotation: { pages: [{ blocks: [{ paragraphs: [{ words }] }] }] } });

/** Answers with what real OCR reads in the image. */
async function readHonestly({ png, feature }) {
  if (feature === 'LOGO_DETECTION') return {};
  const { lines } = await readText(png, { engine: 'tesseract', lang: 'eng' });
  return replyWith(
    lines.flatMap(({ words }) =>
      words.map(({ text, box }, at) =>
        visionWord(text, polygon(box), at === words.length - 1 ? 'LINE_BREAK' : 'SPACE'),
      ),
    ),
  );
}

async function listenRest(answer) {
  const server = http.createServer(async (request, response) => {
    const body = JSON.parse(Buffer.concat(await request.toArray()).toString());
    const reply = await answer(body.requests[0], request.headers['x-goog-api-key']);
    if (reply === 'reset') request.socket.destroy();
    else if (typeof reply === 'number')
      response
        .writeHead(reply, { 'content-type': 'application/json' })
        .end(JSON.stringify({ error: { code: reply, message: `Refused ${KEY}` } }));
    else if (reply !== 'hang')
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify({ responses: [reply] }));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    options: { port: server.address().port, fallback: true, protocol: 'http' },
    close: () => server.close().closeAllConnections(),
  };
}

async function listenGrpc(answer) {
  const { grpc, GrpcClient } = require('google-gax');
  const protos = new GrpcClient({ apiKey: KEY, projectId: 'dummy' }).loadProtoJSON(
    require('@google-cloud/vision/build/protos/protos.json'),
  );
  const server = new grpc.Server({ 'grpc.max_receive_message_length': -1 });
  server.addService(protos.google.cloud.vision.v1.ImageAnnotator.service, {
    async batchAnnotateImages(call, callback) {
      const reply = await answer(call.request.requests[0]);
      if (reply === 'reset') call.call.stream.session.destroy();
      else if (typeof reply === 'number') callback({ code: GRPC_CODES[reply], details: `Refused ${KEY}` });
      else if (reply !== 'hang') callback(null, { responses: [reply] });
    },
  });
  const port = await new Promise((resolve, reject) =>
    server.bindAsync('127.0.0.1:0', grpc.ServerCredentials.createInsecure(), (error, bound) =>
      error ? reject(error) : resolve(bound),
    ),
  );
  return { options: { port, sslCreds: grpc.credentials.createInsecure() }, close: () => server.forceShutdown() };
}

/** `script` holds the next answers: a reply, an HTTP status, 'reset', 'hang', or a function that gives one. Then it reads honestly. */
export async function startVision(transport) {
  const [calls, script] = [[], []];
  const answer = ({ image, features: [{ type }], imageContext }, key) => {
    const call = {
      png: Buffer.from(image.content, 'base64'),
      feature: FEATURES[type] ?? type,
      hints: imageContext?.languageHints ?? [],
      key,
    };
    calls.push(call);
    const next = script.shift() ?? readHonestly;
    return typeof next === 'function' ? next(call) : next;
  };
  const { options, close } = await (transport === 'REST' ? listenRest : listenGrpc)(answer);
  const clientOptions = { ...options, apiEndpoint: '127.0.0.1', apiKey: KEY, projectId: 'dummy' };
  return { calls, script, close, clientOptions, engine: (more) => visionEngine({ ...more, ...clientOptions }) };
}
