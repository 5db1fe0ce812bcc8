import { Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { Owned } from './access.js';
import { connectionOf } from './connection.js';
import { FileInput } from './file.js';
import { GateMatrix } from './gate-matrix-solution.js';
import { Dataflow } from './pipeline-solution.js';
import { BlockDesign } from './floorplan-solution.js';
import { RoutingGrid } from './route-solution.js';
import { Pla } from './synthesize-solution.js';

@ObjectType({ description: 'A circuit as vertices joined by nets.', simpleResolvers: true })
class Hypergraph {
  @Field(() => Int, { description: 'The number of vertices.' })
  vertices!: number;

  @Field(() => Int, { description: 'The number of nets.' })
  nets!: number;

  @Field(() => Int, {
    description: 'The number of pins. A vertex counts once on each of its nets.',
  })
  pins!: number;

  @Field(() => Int, { description: 'The pins of the largest net.' })
  largestNet!: number;

  @Field(() => Float, { description: 'The sum of the vertex weights.' })
  totalWeight!: number;

  @Field(() => Int, { description: 'How many vertices are fixed in a block.' })
  fixedVertices!: number;
}

@ObjectType({ description: 'A circuit as gates and storage cells.', simpleResolvers: true })
class Netlist {
  @Field(() => Int, { description: 'The number of input bits.' })
  inputs!: number;

  @Field(() => Int, { description: 'The number of output bits.' })
  outputs!: number;

  @Field(() => Int, { description: 'The number of combinational cells.' })
  gates!: number;

  @Field(() => Int, { description: 'The number of flip-flops and latches.' })
  storageCells!: number;

  @Field(() => Float, { description: "The area of all cells, in the library's unit." })
  area!: number;
}

@ObjectType({
  description: 'A circuit as cells and rows, from Bookshelf or DEF.',
  simpleResolvers: true,
})
class Layout {
  @Field(() => Int, { description: 'The number of cells to place, macros included.' })
  movableCells!: number;

  @Field(() => Int, { description: 'How many of those are higher than a row.' })
  macros!: number;

  @Field(() => Int, { description: 'The number of fixed cells that are in the way of others.' })
  fixedCells!: number;

  @Field(() => Int, { description: 'The number of pads and I/O pins.' })
  pads!: number;

  @Field(() => Int, { description: 'The number of signal nets.' })
  nets!: number;

  @Field(() => Int, { description: 'The number of pins on them.' })
  pins!: number;

  @Field(() => Int, { description: 'The number of rows.' })
  rows!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The sites that movable cells need, in percent of the free ones, if any are free.',
  })
  utilisation?: number;

  @Field({ description: 'Whether its files place every cell.' })
  isPlaced!: boolean;
}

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
