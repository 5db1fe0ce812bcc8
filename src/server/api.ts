import type { GraphQLSchema } from 'graphql';
import type { Logger } from 'pino';
import type { Limits } from '../domain/limits.js';
import type { Documents } from './documents.js';
import type { Guard } from './guard.js';

/** What the three transports share. */
export interface Api {
  readonly schema: GraphQLSchema;
  readonly documents: Documents;
  readonly guard: Guard;
  readonly log: Logger;
  readonly limits: Limits;
}
