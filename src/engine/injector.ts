import 'reflect-metadata';
import { Lifecycle, type DependencyContainer, type InjectionToken } from 'tsyringe';
import type { Circuit } from '../domain/circuit.js';
import { NetkilnError } from '../domain/errors.js';
import { suggestion } from '../domain/suggestion.js';
import type { Resolve } from '../problems/problem.js';
import type { Injections, ServiceToken } from '../sdk/declaration.js';
import { ActivityAnalysis, CircuitSource, TimingAnalysis } from '../sdk/index.js';

/** For plugins that import nothing. */
const NAMED_SERVICES = new Map<string, ServiceToken>([
  ['circuit', CircuitSource],
  ['timing', TimingAnalysis],
  ['activity', ActivityAnalysis],
]);

type Constructor<Service> = new (...services: unknown[]) => Service;

/** The services of one run, each built at most once in the run's own child container. */
export class Injector {
  private readonly scope: DependencyContainer;

  constructor(registry: DependencyContainer, circuit: Circuit) {
    this.scope = registry.createChildContainer();
    this.scope.registerInstance(CircuitSource, new CircuitSource(circuit));
  }

  readonly resolve: Resolve = <Service>(token: new (...services: never[]) => Service) => {
    const service = token as Constructor<Service>;
    if (!this.scope.isRegistered(service as InjectionToken<Service>)) {
      this.scope.register(service, { useClass: service }, { lifecycle: Lifecycle.ContainerScoped });
    }
    return this.scope.resolve(service);
  };

  inject(declared: Injections = {}): Record<string, unknown> {
    return Object.fromEntries(
      Object.entries(declared).map(([key, token]) => [key, this.resolveToken(token)]),
    );
  }

  private resolveToken(token: ServiceToken): unknown {
    if (typeof token !== 'string') return this.resolve(token);
    const named = NAMED_SERVICES.get(token);
    if (named) return this.resolveToken(named);
    const hint = suggestion(token, [...NAMED_SERVICES.keys()]);
    throw new NetkilnError('INVALID_PLUGIN', `unknown service "${token}". ${hint}`);
  }
}
