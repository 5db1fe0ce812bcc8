import { Failure, UNREACHABLE } from './failure';
import { credentials, lockedOut, offline } from './session';

const UNAUTHORISED = 401;
/** Too many requests, and a proxy whose server is away. */
const PASSING = [429, 502, 503, 504];
const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 4000;

export const backOff = (attempt: number): Promise<void> =>
  new Promise((resolve) =>
    setTimeout(resolve, Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS * 2 ** attempt)),
  );

/** `fetch`, as the signed-in user. */
export const send: typeof fetch = async (url, init) => {
  const headers = new Headers(init?.headers);
  for (const [name, value] of Object.entries(credentials)) headers.set(name, value);
  const response = await fetch(url, { ...init, headers });
  if (response.status === UNAUTHORISED) lockedOut.set(true);
  return response;
};

/** Tries until the server answers, so it is only for requests that change nothing. */
export const sendPatiently: typeof fetch = async (url, init) => {
  for (let attempt = 0; ; attempt++) {
    const response = await send(url, init).catch(() => init?.signal?.throwIfAborted());
    const isAnswered = response && !PASSING.includes(response.status);
    offline.set(!isAnswered);
    if (isAnswered) return response;
    await backOff(attempt);
  }
};

/** A request to one of the plain HTTP routes, which must succeed. */
export async function request(url: string, init?: RequestInit): Promise<Response> {
  // The API may name itself by another address than the one at which this page was opened.
  const { pathname, search } = new URL(url, location.href);
  const response = await (init ? send : sendPatiently)(pathname + search, init).catch(() => {
    throw new Failure(UNREACHABLE);
  });
  if (response.ok) return response;
  const body = (await response.json().catch(() => ({}))) as {
    errors?: { message: string; extensions: Failure['place'] }[];
  };
  const error = body.errors?.at(0);
  throw new Failure(error?.message ?? `the server answered ${response.status}`, error?.extensions);
}
