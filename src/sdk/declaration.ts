import type { z } from 'zod';
import type { Circuit } from '../domain/circuit.js';

/** What every algorithm, cost model and aggregator says about itself. */
export interface Declaration {
  /** Lower-case words joined by hyphens. */
  readonly id: string;
  /** One sentence, shown in the API and by `netkiln list`. */
  readonly summary: string;
  /** The paper that the method comes from: authors, title and year. */
  readonly reference?: string;
}

/**
 * One zod object gives validation, defaults, API descriptions and command-line help. A plugin that
 * imports nothing gives a function, which is called with zod.
 */
export type Parameters<Schema extends z.ZodObject> = Schema | ((zod: typeof z) => Schema);

/** A part of a circuit, which its files may or may not give. */
export type View = keyof Circuit;

/** A class for the run's container to build, or the name of a built-in service. */
export type ServiceToken = (new (...services: never[]) => unknown) | string;

export type Injections = Readonly<Record<string, ServiceToken>>;

/** The services that an `inject` declaration asks for, under the same keys. */
export type Injected<Inject extends Injections> = {
  readonly [Key in keyof Inject]: Inject[Key] extends new (...services: never[]) => infer Service
    ? Service
    : unknown;
};

/** What an algorithm or cost model takes from the run. */
export interface Dependent<Inject extends Injections> {
  readonly inject?: Inject;
  /** A circuit is refused unless it has at least one of these views. */
  readonly needs?: readonly View[];
}
