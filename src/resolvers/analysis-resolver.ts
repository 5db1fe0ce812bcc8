import { Lifecycle, scoped } from 'tsyringe';
import { FieldResolver, Resolver, Root } from 'type-graphql';
import { activity } from '../problems/analyses/activity.js';
import { convergence } from '../problems/analyses/convergence.js';
import { shape } from '../problems/analyses/shape.js';
import { timing } from '../problems/analyses/timing.js';
import { Activity } from '../schema/activity.js';
import { optionsOf } from '../schema/analysis-args.js';
import { Circuit } from '../schema/circuit.js';
import { Convergence } from '../schema/convergence.js';
import { ShapeEstimate } from '../schema/shape.js';
import { Timing } from '../schema/timing.js';
import { CircuitService } from '../services/circuit-service.js';
import type { CircuitRecord } from '../storage/circuit-store.js';

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => Circuit)
export class AnalysisResolver {
  constructor(private readonly circuits: CircuitService) {}

  @FieldResolver(() => Timing, {
    nullable: true,
    description: 'Its static timing. Null without a netlist.',
  })
  timing(@Root() circuit: CircuitRecord, @optionsOf(timing) options: object): Promise<unknown> {
    return this.circuits.analyse(circuit, timing, options);
  }

  @FieldResolver(() => Activity, {
    nullable: true,
    description: 'Its switching activity. Null without a netlist.',
  })
  activity(@Root() circuit: CircuitRecord, @optionsOf(activity) options: object): Promise<unknown> {
    return this.circuits.analyse(circuit, activity, options);
  }

  @FieldResolver(() => ShapeEstimate, {
    nullable: true,
    description:
      'The shapes that it can have as a block of standard cells. Null without a netlist.',
  })
  shape(@Root() circuit: CircuitRecord, @optionsOf(shape) options: object): Promise<unknown> {
    return this.circuits.analyse(circuit, shape, options);
  }

  @FieldResolver(() => Convergence, {
    nullable: true,
    description: 'Mean first visit times of its searches. Null without a gate matrix.',
  })
  convergence(
    @Root() circuit: CircuitRecord,
    @optionsOf(convergence) options: object,
  ): Promise<unknown> {
    return this.circuits.analyse(circuit, convergence, options);
  }
}
