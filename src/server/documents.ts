import { createHash } from 'node:crypto';
import { GraphQLError, validate, type DocumentNode, type GraphQLSchema } from 'graphql';
import { LRUCache } from 'lru-cache';
import type { Limits } from '../domain/limits.js';
import { withCode } from './errors.js';
import { parseWithin } from './query-limits.js';

/** Of their text. A parsed query takes about a hundred times as much memory. */
const KEPT_CHARACTERS = 200_000;

/** Parses and validates each query once for all transports, since clients mostly send the same few. */
export class Documents {
  private readonly valid = new LRUCache<string, DocumentNode>({ maxSize: KEPT_CHARACTERS });

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly limits: Limits,
  ) {}

  /** A query's document, or its mistakes. It throws if the query is over a limit. */
  read(query: string): DocumentNode | GraphQLError[] {
    const hash = createHash('sha256').update(query).digest('hex');
    const known = this.byHash(hash);
    if (known) return known;
    let document: DocumentNode;
    try {
      document = parseWithin(this.limits, query);
    } catch (thrown) {
      if (thrown instanceof GraphQLError) return [withCode(thrown, 'GRAPHQL_PARSE_FAILED')];
      throw thrown;
    }
    const errors = validate(this.schema, document);
    if (errors.length > 0) return errors.map((one) => withCode(one, 'GRAPHQL_VALIDATION_FAILED'));
    this.valid.set(hash, document, { size: query.length });
    return document;
  }

  /** A valid query that has been read lately, by its SHA-256 in hexadecimal. */
  byHash(hash: string): DocumentNode | undefined {
    return this.valid.get(hash);
  }
}
