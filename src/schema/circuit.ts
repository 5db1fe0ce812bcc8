import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { Owned } from './access.js';
import {
  BlockDesign,
  Dataflow,
  GateMatrix,
  Hypergraph,
  Layout,
  Netlist,
  Pla,
  RoutingGrid,
} from './circuit-views.js';
import { connectionOf } from './connection.js';
import { FileInput } from './file.js';

@ObjectType({ description: 'An imported design, with whichever views its files give.' })
export class Circuit extends Owned {
  @Field(() => ID, { description: 'Its id.' })
  id!: string;

  @Field({ description: 'The name given at import, or that of its design file.' })
  name!: string;

  @Field(() => Date, { description: 'When it was imported.' })
  createdAt!: Date;

  @Field(() => Hypergraph, {
    nullable: true,
    description: 'Its size as a hypergraph, if it is one.',
  })
  hypergraph?: Hypergraph;

  @Field(() => Netlist, { nullable: true, description: 'Its size as a netlist, if it is one.' })
  netlist?: Netlist;

  @Field(() => Pla, { nullable: true, description: 'Its size as a PLA, if it is one.' })
  pla?: Pla;

  @Field(() => RoutingGrid, {
    nullable: true,
    description: 'Its grid, if it is a routing problem.',
  })
  routingGrid?: RoutingGrid;

  @Field(() => BlockDesign, { nullable: true, description: 'Its size as blocks, if it has them.' })
  blockDesign?: BlockDesign;

  @Field(() => Layout, {
    nullable: true,
    description: 'Its size as cells and rows, if it has them.',
  })
  layout?: Layout;

  @Field(() => Dataflow, {
    nullable: true,
    description: 'Its size as a data-flow graph, if it is one.',
  })
  dataflow?: Dataflow;

  @Field(() => GateMatrix, {
    nullable: true,
    description: 'Its size as a gate matrix, if it is one.',
  })
  gateMatrix?: GateMatrix;
}

export const CircuitConnection = connectionOf(Circuit, 'Circuit');

@InputType({ description: 'A design to import.' })
export class ImportCircuitInput {
  @Field({ nullable: true, description: 'A name for it: that of its design file by default.' })
  name?: string;

  @Field(() => [FileInput], { description: 'Its files, in any order.' })
  files!: FileInput[];
}
