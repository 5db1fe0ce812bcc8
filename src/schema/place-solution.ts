import { Field, Float, Int, ObjectType, registerEnumType } from 'type-graphql';
import { connectionOf } from './connection.js';
import { Orientation, Rectangle } from './geometry.js';
import { Solution } from './solution.js';

export const CellKind = {
  STANDARD: 'STANDARD',
  MACRO: 'MACRO',
  FIXED: 'FIXED',
  PAD: 'PAD',
} as const;
export type CellKind = keyof typeof CellKind;
registerEnumType(CellKind, {
  name: 'CellKind',
  description: 'What a placer may do with a cell.',
  valuesConfig: {
    STANDARD: { description: 'Movable, and one row high.' },
    MACRO: { description: 'Movable, and higher than a row.' },
    FIXED: { description: 'Fixed, and in the way of other cells.' },
    PAD: { description: 'A pad or an I/O pin, which is in the way of nothing.' },
  },
});

@ObjectType({ description: 'A cell and its box, as it is turned.', simpleResolvers: true })
export class PlacedCell extends Rectangle {
  @Field(() => Int, { description: 'Its place in the design, from 0.' })
  index!: number;

  @Field({ description: 'Its name.' })
  name!: string;

  @Field({ nullable: true, description: 'The name of its LEF macro, if it has one.' })
  macro?: string;

  @Field(() => CellKind, { description: 'What a placer may do with it.' })
  kind!: CellKind;

  @Field(() => Orientation, { description: 'How it is turned.' })
  orientation!: string;
}

@ObjectType({ description: 'A run of sites.', simpleResolvers: true })
export class PlacementRow extends Rectangle {
  @Field(() => Float, { description: 'From one site to the next.' })
  siteWidth!: number;
}

@ObjectType({ description: 'How full each bin of a grid over the core is.', simpleResolvers: true })
export class DensityMap {
  @Field(() => Int, { description: 'The bins in a row.' })
  columns!: number;

  @Field(() => Int, { description: 'The rows of bins.' })
  rows!: number;

  @Field(() => [Float], {
    description: 'The share of each bin that is covered, row by row from the bottom.',
  })
  values!: number[];
}

@ObjectType({
  description: 'Many cells in a form that is quick to send and to draw. Bytes are in Base64.',
  simpleResolvers: true,
})
export class PackedCells {
  @Field({ description: 'x, y, width and height of each, as little-endian 32-bit floats.' })
  boxes!: string;

  @Field({ description: 'A byte for each: 0 for STANDARD, 1 for MACRO, 2 for FIXED, 3 for PAD.' })
  kinds!: string;

  @Field(() => [String], { description: 'The name of each.' })
  names!: string[];

  @Field(() => Int, { description: 'The number of cells and pads in the whole design.' })
  totalCount!: number;
}

export const PlacedCellConnection = connectionOf(PlacedCell, 'PlacedCell');
export const PlacementRowConnection = connectionOf(PlacementRow, 'PlacementRow');

@ObjectType({ implements: Solution, description: 'A position and an orientation for each cell.' })
export class PlaceSolution extends Solution {}
