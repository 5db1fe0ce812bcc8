import type { DependencyContainer } from 'tsyringe';
import type { Viewer } from '../services/viewer.js';

/** What every resolver is given, on any transport. */
export interface Context {
  readonly viewer: Viewer;
  /** The request's own child container, whose services act for the viewer. */
  readonly scope: DependencyContainer;
  /** The server's address as the client knows it, with no final slash. */
  readonly baseUrl: string;
}
