// Keeps a list of other people's addresses from reaching this machine or its network.
import dns from 'node:dns/promises';
import type { CDPSession } from '@playwright/test';
import ipaddr from 'ipaddr.js';
import { LRUCache } from 'lru-cache';

export interface GuardOptions {
  allowPrivate: boolean;
  /** Hosts, with or without a port, that may be private. */
  allowHosts: string[];
}

export function isPublicAddress(address: string): boolean {
  return ipaddr.process(address.replace(/^\[|\]$/g, '')).range() === 'unicast';
}

export class AddressGuard {
  /** The hosts of the pages and frames that were refused, latest last. */
  readonly refusedDocuments: string[] = [];
  private readonly lookups = new LRUCache<string, Promise<boolean>>({ max: 1000, ttl: 30_000 });

  constructor(private readonly options: GuardOptions) {}

  isExempt({ host, hostname }: URL): boolean {
    return (
      this.options.allowPrivate ||
      this.options.allowHosts.some((allowed) => [host, hostname].includes(allowed.toLowerCase()))
    );
  }

  async allows(address: string): Promise<boolean> {
    const url = new URL(address);
    if (!/^(https?|wss?):$/.test(url.protocol)) return /^(data|blob|about):$/.test(url.protocol);
    if (this.isExempt(url)) return true;
    const name = url.hostname.replace(/^\[|\]$|\.$/g, '');
    if (ipaddr.isValid(name)) return isPublicAddress(name);
    if (/(^|\.)localhost$/.test(name)) return false;
    // A name that does not resolve here is left to the browser, which may be using a proxy.
    const lookup =
      this.lookups.get(name) ??
      dns.lookup(name, { all: true }).then(
        (found) => found.every((one) => isPublicAddress(one.address)),
        () => true,
      );
    this.lookups.set(name, lookup);
    return lookup;
  }

  /** Playwright's routes do not see redirects. The browser's own session sees every hop of every frame and worker. */
  async watch(session: CDPSession): Promise<void> {
    if (this.options.allowPrivate) return;
    session.on('Fetch.requestPaused', async ({ requestId, request, resourceType }) => {
      const isAllowed = await this.allows(request.url).catch(() => false);
      if (!isAllowed && resourceType === 'Document')
        this.refusedDocuments.push(URL.parse(request.url)?.host ?? request.url);
      const answer = isAllowed
        ? session.send('Fetch.continueRequest', { requestId })
        : session.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' });
      // The page may have gone in the meantime.
      await answer.catch(() => {});
    });
    await session.send('Fetch.enable', { patterns: [{ urlPattern: '*' }] });
  }
}
