// Finds credentials before Google's library does. Left to itself, it runs gcloud and calls the metadata address.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { VisionSettings } from './options';

export interface Credentials {
  /** Where they came from, for a person to read. */
  source: string;
  clientOptions: Record<string, unknown>;
  /** To be kept out of every message. */
  secret?: string;
}

/** Vision takes the project from the key, but without one here the library goes looking for it. */
const ANY_PROJECT = 'sightread';

const HOW_TO_SET =
  'Set GOOGLE_CLOUD_VISION_API_KEY, or GOOGLE_APPLICATION_CREDENTIALS to a key file, or run "gcloud auth application-default login". On a Google Cloud machine, pass visionEngine({ useMetadataServer: true }).';

function gcloudFile(): string {
  const folder =
    process.env.CLOUDSDK_CONFIG ||
    path.join(
      process.platform === 'win32' ? (process.env.APPDATA ?? '') : path.join(os.homedir(), '.config'),
      'gcloud',
    );
  return path.join(folder, 'application_default_credentials.json');
}

function readKeyFile(file: string, source: string): Record<string, unknown> {
  // A parser's message would quote the file, and the "path" may be a pasted key.
  if (!fs.existsSync(file))
    throw new Error(`${source} does not name a file that exists. It takes the path of a key file, not its contents.`);
  try {
    const content = JSON.parse(fs.readFileSync(file, 'utf8'));
    if (content.type || content.client_email) return content;
  } catch {
    // Reported below.
  }
  throw new Error(`${file}, named by ${source}, is not a Google credentials file. Download the JSON key again.`);
}

export function findCredentials({
  client,
  useMetadataServer,
}: Pick<VisionSettings, 'client' | 'useMetadataServer'>): Credentials {
  const { env } = process;
  const { apiKey, keyFilename, keyFile, ...rest } = client;
  const found = (source: string, options: object, secret?: string): Credentials => {
    return {
      source,
      secret,
      clientOptions: { ...rest, projectId: rest.projectId || env.GOOGLE_CLOUD_PROJECT || ANY_PROJECT, ...options },
    };
  };
  const fromKey = (source: string, key: string): Credentials => found(source, { apiKey: key.trim() }, key.trim());
  const fromFile = (source: string, file: string, overrides?: object): Credentials =>
    found(source, { credentials: { ...readKeyFile(file, source), ...overrides } });
  // Google's library applies this variable to the files that it finds by itself, but not to credentials that it is given.
  const quota = env.GOOGLE_CLOUD_QUOTA_PROJECT ? { quota_project_id: env.GOOGLE_CLOUD_QUOTA_PROJECT } : {};

  if (apiKey && String(apiKey).trim()) return fromKey('the apiKey option', String(apiKey));
  if (keyFilename || keyFile) return fromFile('the keyFilename option', String(keyFilename || keyFile));
  if (rest.credentials || rest.authClient || rest.auth) return found("the client's options", {});
  if (env.GOOGLE_CLOUD_VISION_API_KEY?.trim())
    return fromKey('GOOGLE_CLOUD_VISION_API_KEY', env.GOOGLE_CLOUD_VISION_API_KEY);
  if (env.GOOGLE_APPLICATION_CREDENTIALS)
    return fromFile('GOOGLE_APPLICATION_CREDENTIALS', env.GOOGLE_APPLICATION_CREDENTIALS, quota);
  if (fs.existsSync(gcloudFile())) return fromFile("gcloud's default credentials", gcloudFile(), quota);
  if (useMetadataServer) return found('the metadata server', {});
  throw new Error(`no Google credentials were found. ${HOW_TO_SET}`);
}
