import type { DependencyContainer } from 'tsyringe';

/** What every resolver is given, on any transport. */
export interface Context {
  /** The request's own child container. */
  readonly scope: DependencyContainer;
  /** The server's address as the client knows it, with no final slash. */
  readonly baseUrl: string;
}
