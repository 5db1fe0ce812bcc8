import { Field, Float, Int, ObjectType } from 'type-graphql';
import { connectionOf } from './connection.js';
import { Solution } from './solution.js';

@ObjectType({ description: 'One tile of one layer, each counted from 0.', simpleResolvers: true })
export class GridNode {
  @Field(() => Int, { description: 'Its column.' })
  x!: number;

  @Field(() => Int, { description: 'Its row.' })
  y!: number;

  @Field(() => Int, { description: 'Its layer.' })
  layer!: number;
}

@ObjectType({ description: 'A straight wire, or a stack of vias.', simpleResolvers: true })
export class RouteSegment {
  @Field(() => GridNode, { description: 'Its lower end.' })
  from!: GridNode;

  @Field(() => GridNode, { description: 'Its other end.' })
  to!: GridNode;
}

@ObjectType({ description: 'The route of one net.', simpleResolvers: true })
export class RoutedNet {
  @Field(() => Int, { description: 'Its place in the circuit, from 0.' })
  index!: number;

  @Field({ description: 'Its name.' })
  name!: string;

  @Field(() => Int, { description: 'Its steps from tile to tile.' })
  length!: number;

  @Field(() => Int, { description: 'The layers that its vias cross.' })
  vias!: number;

  @Field(() => [RouteSegment], {
    description: 'Its wires and vias. None if its pins share a tile.',
  })
  segments!: RouteSegment[];
}

@ObjectType({
  description: 'An edge between two tiles that is used above its capacity.',
  simpleResolvers: true,
})
export class OverflowingEdge extends RouteSegment {
  @Field(() => Int, { description: 'What it can carry.' })
  capacity!: number;

  @Field(() => Int, { description: 'Its use above that.' })
  overflow!: number;

  @Field(() => [String], { description: 'The names of the nets that cross it.' })
  nets!: string[];
}

@ObjectType({
  description: 'A cut that more nets must cross than it can carry, whatever their routes.',
  simpleResolvers: true,
})
export class Bottleneck {
  @Field({ description: 'A line across the grid, or the border of a tile.' })
  place!: string;

  @Field(() => Int, { description: 'How many nets have pins on both sides.' })
  nets!: number;

  @Field(() => Float, { description: 'The tracks that they need: a wide net takes several.' })
  demand!: number;

  @Field(() => Int, { description: 'How many tracks it has, each for the narrowest net.' })
  capacity!: number;
}

@ObjectType({
  description: 'Use over capacity across the grid. Above 1 is overflow.',
  simpleResolvers: true,
})
export class CongestionMap {
  @Field(() => Int, { description: 'Cells across.' })
  columns!: number;

  @Field(() => Int, { description: 'Cells up.' })
  rows!: number;

  @Field(() => Int, { description: 'The side of a cell, in tiles.' })
  tilesPerCell!: number;

  @Field(() => [Float], {
    description: 'For each cell, row by row from the bottom, its worst edge going east or north.',
  })
  values!: Iterable<number>;
}

export const RoutedNetConnection = connectionOf(RoutedNet, 'RoutedNet');
export const OverflowingEdgeConnection = connectionOf(OverflowingEdge, 'OverflowingEdge');

@ObjectType({ implements: Solution, description: 'A route through the grid for each net.' })
export class RouteSolution extends Solution {}
