// Checks all that can be checked before a long run starts.
import { devices } from '@playwright/test';
import { recognize } from '../../engines/call';
import { type EngineName, parseEngineNames } from '../../engines/choose';
import type { OcrEngine } from '../../engines/engine';
import { findCredentials } from '../../engines/vision/credentials';
import { resolveVisionSettings } from '../../engines/vision/options';
import { resolveVisionClient } from '../../engines/vision/service';
import { resolveSettings } from '../../text-search/options';
import type { ReadingFlags, RunnerFlags } from '../flags';
import type { RunOptions } from '../runner/job';
import { UsageError } from '../usage-error';
import { parseWebAddress, type WebAddress } from '../visiting/web-address';

/** The side of a blank image, in pixels: about the height of the lines that an engine is given. */
const BLANK_SIDE = 48;
const COMMON_DEVICES = ['Pixel 7', 'iPhone 15', 'Desktop Chrome HiDPI'];
/** Playwright lists a maker's devices oldest first, and knows dozens of some. */
const NEWEST_DEVICES_SUGGESTED = 6;

/** Throws what the engine's first look would. Vision is not called, since that costs money. */
export async function checkEngine(engine: OcrEngine, lang: string[]): Promise<void> {
  if (engine.unit === 'line') {
    const blank = { width: BLANK_SIDE, height: BLANK_SIDE, data: new Uint8Array(4 * BLANK_SIDE ** 2).fill(255) };
    await recognize({ engine, lang, purpose: 'text' }, blank);
    return;
  }
  resolveVisionClient();
  findCredentials(resolveVisionSettings({}));
}

function devicesLike(unknown: string): string[] {
  const [maker] = unknown.toLowerCase().split(' ');
  const alike = Object.keys(devices).filter(
    (name) => name.toLowerCase().includes(maker) && !name.includes('landscape'),
  );
  return alike.length ? alike.slice(-NEWEST_DEVICES_SUGGESTED) : COMMON_DEVICES;
}

export function checkReadingFlags({ engine, device, proxy, connect }: ReadingFlags): EngineName[] | undefined {
  if (device && !devices[device])
    throw new UsageError(`--device "${device}" is unknown. Try "${devicesLike(device).join('", "')}".`);
  // Neither value is repeated in a message, as it may hold a password.
  if (proxy && !/^(https?|socks[45]):$/.test(URL.parse(proxy)?.protocol ?? ''))
    throw new UsageError('--proxy must be like http://host:3128 or socks5://host:1080.');
  if (connect && !/^(https?|wss?):$/.test(URL.parse(connect)?.protocol ?? ''))
    throw new UsageError('--connect must be a ws://, wss:// or http:// endpoint.');
  return engine === undefined ? undefined : parseEngineNames(engine, '--engine');
}

export async function prepareRun(flags: RunnerFlags): Promise<RunOptions> {
  const {
    lang,
    device,
    timeout,
    proxy,
    connect,
    workers,
    retries,
    shard,
    delay,
    ignoreRobots,
    allowPrivate,
    allowHost = [],
  } = flags;
  const engine = checkReadingFlags(flags);
  const settings = resolveSettings({ engine, lang }, 'read', 'sightread');
  for (const one of settings.engines) await checkEngine(one, settings.lang);
  return {
    engine,
    lang,
    device,
    timeout,
    proxy,
    connect,
    workers,
    retries,
    shard,
    delay,
    ignoreRobots,
    allowPrivate,
    allowHosts: allowHost,
  };
}

export function addressArgument(typed: string): WebAddress {
  try {
    return parseWebAddress(typed);
  } catch (error) {
    throw new UsageError(`${(error as Error).message}.`);
  }
}
