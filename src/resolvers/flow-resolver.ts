import { Lifecycle, scoped } from 'tsyringe';
import {
  Arg,
  Args,
  FieldResolver,
  ID,
  Mutation,
  Query,
  Resolver,
  Root,
  Subscription,
} from 'type-graphql';
import { BUILT_IN_FLOWS } from '../engine/flows.js';
import type { RunRequest } from '../engine/plan.js';
import { Circuit } from '../schema/circuit.js';
import { PageArgs } from '../schema/connection.js';
import { BuiltInFlow, Flow, FlowConnection, FlowStep, StartFlowInput } from '../schema/flow.js';
import { Run } from '../schema/run.js';
import { CircuitService } from '../services/circuit-service.js';
import { FlowService } from '../services/flow-service.js';
import type { CircuitRecord } from '../storage/circuit-store.js';
import type { FlowRecord } from '../storage/flow-store.js';
import type { Page } from '../storage/page.js';
import type { RunRecord } from '../storage/run-record.js';
import { withoutNulls } from './inputs.js';
import { pageRequest } from './paging.js';
import { following } from './subscription.js';

/** A built-in flow's steps belong to no flow that has been started. */
type Step = RunRequest & { readonly place?: readonly [flow: FlowRecord, step: number] };

const flowId = (): ReturnType<typeof Arg> => Arg('id', () => ID, { description: "The flow's id." });

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => Flow)
export class FlowResolver {
  constructor(
    private readonly flowService: FlowService,
    private readonly circuits: CircuitService,
  ) {}

  @Query(() => [BuiltInFlow], { description: 'The flows that can be started by their id.' })
  builtInFlows(): typeof BUILT_IN_FLOWS {
    return BUILT_IN_FLOWS;
  }

  @Query(() => Flow, { nullable: true, description: 'One flow, or null if there is none.' })
  flow(@flowId() id: string): Promise<FlowRecord | undefined> {
    return this.flowService.find(id);
  }

  @Query(() => FlowConnection, { description: 'All flows, newest first.' })
  flows(@Args() page: PageArgs): Promise<Page<FlowRecord>> {
    return this.flowService.page(pageRequest(page));
  }

  @Mutation(() => Flow, {
    description: 'Checks every step, stores the flow, and queues its first run.',
  })
  startFlow(
    @Arg('input', { description: 'What to run.' }) input: StartFlowInput,
  ): Promise<FlowRecord> {
    return this.flowService.start(withoutNulls(input));
  }

  @Mutation(() => Flow, {
    description: 'Cancels the step under way, and starts no more. Results so far are kept.',
  })
  cancelFlow(@flowId() id: string): Promise<FlowRecord> {
    return this.flowService.cancel(id);
  }

  @Mutation(() => ID, {
    description: 'Cancels a flow if need be, deletes it with its runs, and returns its id.',
  })
  async deleteFlow(@flowId() id: string): Promise<string> {
    await this.flowService.delete(id);
    return id;
  }

  @Subscription(() => Flow, {
    description: 'The flow now, and whenever a step begins. It completes with the final state.',
    subscribe: following(FlowService),
  })
  flowProgress(@Root() flow: FlowRecord, @flowId() _id: string): FlowRecord {
    return flow;
  }

  @FieldResolver(() => Circuit, { description: 'The circuit.' })
  circuit(@Root() flow: FlowRecord): Promise<CircuitRecord> {
    return this.circuits.behind(flow);
  }

  @FieldResolver(() => [FlowStep], { description: 'Its steps, in order.' })
  steps(@Root() flow: FlowRecord): Step[] {
    return flow.steps.map((step, index) => ({ ...step, place: [flow, index] }));
  }
}

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => FlowStep)
export class FlowStepResolver {
  constructor(private readonly flowService: FlowService) {}

  @FieldResolver(() => Run, {
    nullable: true,
    description: 'Its run, once the flow has got that far.',
  })
  async run(@Root() { place }: Step): Promise<RunRecord | undefined> {
    return place && this.flowService.runOf(...place);
  }
}
