import type { IncomingMessage } from 'node:http';
import type { RequestHandler } from 'express';
import { OperationTypeNode } from 'graphql';
import type { DependencyContainer } from 'tsyringe';
import type { NetkilnError } from '../domain/errors.js';
import { checkLimit, type Limits } from '../domain/limits.js';
import type { Context } from '../resolvers/context.js';
import { scopeFor } from '../services/scope.js';
import type { Authenticator, Caller } from './authenticator.js';
import { baseUrlOf, refusalOf, type Addressing } from './origins.js';
import { complexityOf, type Operation } from './query-complexity.js';
import { Quotas } from './quotas.js';

/**
 * The one way in, for HTTP, WebSocket and SSE alike. In order: `refusalOf` for each request or
 * socket, `identify` for each request or operation on a socket, `admit` for each GraphQL operation,
 * and `hold` for each connection that stays open. Who may touch which record is left to `Viewer`.
 */
export class Guard {
  private readonly callers = new WeakMap<IncomingMessage, Caller>();
  readonly quotas: Quotas;

  constructor(
    private readonly root: DependencyContainer,
    private readonly authenticator: Authenticator,
    private readonly addressing: Addressing,
    private readonly limits: Limits,
  ) {
    this.quotas = new Quotas(limits);
  }

  /** Why a request from where this one comes is not heard at all, if it is not. */
  refusalOf(request: IncomingMessage): NetkilnError | undefined {
    return refusalOf(request, this.addressing);
  }

  async identify(
    request: IncomingMessage,
    authorization = request.headers.authorization,
  ): Promise<Caller> {
    const caller = await this.authenticator
      .identify(authorization)
      .catch(async (thrown: unknown) => {
        // No user's name has a blank in it.
        await this.quotas.countRequest(`from ${request.socket.remoteAddress ?? ''}`);
        throw thrown;
      });
    await this.quotas.countRequest(caller.viewer.name);
    this.callers.set(request, caller);
    return caller;
  }

  /** Every mutation, whoever adds it, needs the role `write`. */
  admit({ viewer }: Context, operation: Operation): void {
    const isMutation = operation.definition.operation === OperationTypeNode.MUTATION;
    viewer.requireRole(isMutation ? 'write' : 'read');
    checkLimit(this.limits, 'queryComplexity', complexityOf(operation));
  }

  /** Calls `cut` if the caller loses their right to a connection. Returns the way to let go of it. */
  hold(request: IncomingMessage, cut: () => void): () => void {
    return this.authenticator.watch(this.callerOf(request), cut);
  }

  callerOf(request: IncomingMessage): Caller {
    const caller = this.callers.get(request);
    if (!caller) throw new Error('a request has passed the guard by');
    return caller;
  }

  /** A new context, whose services act for the caller. */
  contextFor(request: IncomingMessage): Context {
    const { viewer } = this.callerOf(request);
    const baseUrl = baseUrlOf(request, this.addressing);
    return { viewer, scope: scopeFor(this.root, viewer), baseUrl };
  }

  /** Middleware, behind which no route can be reached without a token, nor any body be read. */
  readonly identified: RequestHandler = async (request, _, next) => {
    await this.identify(request);
    next();
  };

  /** Middleware, behind which every method that changes something needs the role `write`. */
  readonly byMethod: RequestHandler = (request, _, next) => {
    const reads = request.method === 'GET' || request.method === 'HEAD';
    this.callerOf(request).viewer.requireRole(reads ? 'read' : 'write');
    next();
  };
}
