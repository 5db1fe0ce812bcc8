import { Lifecycle, scoped } from 'tsyringe';
import { Arg, ID, Mutation, Query, Resolver } from 'type-graphql';
import { exampleById, EXAMPLES, readExampleFile } from '../engine/examples.js';
import { Circuit } from '../schema/circuit.js';
import { Example } from '../schema/example.js';
import { CircuitService } from '../services/circuit-service.js';
import type { CircuitRecord } from '../storage/circuit-store.js';

@scoped(Lifecycle.ContainerScoped)
@Resolver(() => Example)
export class ExampleResolver {
  constructor(private readonly circuits: CircuitService) {}

  @Query(() => [Example], { description: 'The bundled examples: at least one for each problem.' })
  examples(): typeof EXAMPLES {
    return EXAMPLES;
  }

  @Mutation(() => Circuit, { description: "Imports a bundled example's files as a new circuit." })
  async importExample(
    @Arg('id', () => ID, { description: "The example's id." }) id: string,
  ): Promise<CircuitRecord> {
    const { circuitName, files } = exampleById(id);
    return this.circuits.import(circuitName, files.map(readExampleFile));
  }
}
