import { Field, Float, Int, ObjectType } from 'type-graphql';

@ObjectType({ description: 'A circuit as vertices joined by nets.', simpleResolvers: true })
export class Hypergraph {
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
export class Netlist {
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
export class Layout {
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
  placed!: boolean;
}

@ObjectType({ description: 'A circuit as blocks to floorplan.', simpleResolvers: true })
export class BlockDesign {
  @Field(() => Int, { description: 'The number of blocks.' })
  blocks!: number;

  @Field(() => Int, { description: 'How many of them have a soft implementation.' })
  softBlocks!: number;

  @Field(() => Int, { description: 'How many of them are pre-placed.' })
  fixedBlocks!: number;

  @Field(() => Int, { description: 'The number of pads.' })
  pads!: number;

  @Field(() => Int, { description: 'How many nets join them.' })
  nets!: number;

  @Field(() => Int, { description: 'How many pins those have.' })
  pins!: number;

  @Field(() => Float, { description: 'The area of all blocks, each at its smallest.' })
  area!: number;

  @Field(() => Int, { nullable: true, description: 'The paths of its timing file, if it has one.' })
  paths?: number;
}

@ObjectType({ description: 'The size of a routing grid.', simpleResolvers: true })
export class RoutingGrid {
  @Field(() => Int, { description: 'Tiles across.' })
  columns!: number;

  @Field(() => Int, { description: 'Tiles up.' })
  rows!: number;

  @Field(() => [String], { description: 'The layers, from the bottom up.' })
  layerNames!: readonly string[];

  @Field(() => Float, { description: 'Its left edge, in chip coordinates.' })
  left!: number;

  @Field(() => Float, { description: 'Its bottom edge.' })
  bottom!: number;

  @Field(() => Float, { description: 'The width of a tile.' })
  tileWidth!: number;

  @Field(() => Float, { description: 'The height of a tile.' })
  tileHeight!: number;

  @Field(() => Int, { description: 'The number of nets.' })
  nets!: number;
}

@ObjectType({ description: 'A logic function as a list of cubes.', simpleResolvers: true })
export class Pla {
  @Field(() => Int, { description: 'The number of inputs.' })
  inputs!: number;

  @Field(() => Int, { description: 'The number of outputs.' })
  outputs!: number;

  @Field(() => Int, { description: 'The number of cubes.' })
  cubes!: number;

  @Field({ description: 'Which sets they give: f, fd, fr or fdr.' })
  type!: string;
}

@ObjectType({ description: 'The size of a data-flow graph.', simpleResolvers: true })
export class Dataflow {
  @Field(() => Int, { description: 'Its operations.' })
  nodes!: number;

  @Field(() => Int, { description: 'The uses of their results.' })
  edges!: number;
}

@ObjectType({ description: 'The size of a gate matrix.', simpleResolvers: true })
export class GateMatrix {
  @Field(() => Int, { description: 'Its gates.' })
  gates!: number;

  @Field(() => Int, { description: 'Its nets.' })
  nets!: number;

  @Field(() => Int, { description: 'The places where a net touches a gate.' })
  contacts!: number;
}
