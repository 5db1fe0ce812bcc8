import type { IncomingMessage } from 'node:http';
import { NetkilnError } from '../domain/errors.js';

export interface Addressing {
  /** The address that the server is bound to. */
  readonly host: string;
  /** The address that clients use, behind a proxy. */
  readonly publicUrl?: string;
  /** The origins of web pages, other than our own, that may call the API. */
  readonly corsOrigins: readonly string[];
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d+){3}|\[?::1\]?)$/i.test(hostname);
}

export function baseUrlOf(request: IncomingMessage, { publicUrl }: Addressing): string {
  return publicUrl?.replace(/\/$/, '') ?? `http://${request.headers.host ?? 'localhost'}`;
}

/**
 * Binding to loopback keeps other machines out, but not the pages in the user's own browser. Those
 * show in a foreign `Origin` or, after DNS rebinding, in a foreign `Host`.
 */
export function refusalOf(
  request: IncomingMessage,
  addressing: Addressing,
): NetkilnError | undefined {
  const { host = 'localhost', origin } = request.headers;
  const proxy = addressing.publicUrl === undefined ? undefined : new URL(addressing.publicUrl);
  if (
    isLoopback(addressing.host) &&
    !isLoopback(host.replace(/:\d+$/, '')) &&
    host !== proxy?.host
  ) {
    return new NetkilnError('FORBIDDEN', `this server is not known as ${host}; see --public-url`);
  }
  const allowed = [`http://${host}`, proxy?.origin, ...addressing.corsOrigins];
  return origin === undefined || allowed.includes(origin)
    ? undefined
    : new NetkilnError(
        'FORBIDDEN',
        `pages from ${origin} may not use this server; see --cors-origin`,
      );
}
