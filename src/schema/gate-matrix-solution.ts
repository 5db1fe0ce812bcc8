import { Field, Int, ObjectType } from 'type-graphql';
import { connectionOf } from './connection.js';
import { Solution } from './solution.js';

@ObjectType({ description: 'A gate in its place.', simpleResolvers: true })
export class MatrixColumn {
  @Field(() => Int, { description: 'The place, from 0 at the left.' })
  column!: number;

  @Field(() => Int, { description: "The gate's row in the file, from 0." })
  gate!: number;
}

@ObjectType({ description: 'A net on its track.', simpleResolvers: true })
class MatrixWire {
  @Field(() => Int, { description: "The net's column in the file, from 0." })
  net!: number;

  @Field(() => Int, { description: 'Its track, from 0.' })
  track!: number;

  @Field(() => [Int], { description: 'The columns of its contacts, from left to right.' })
  columns!: number[];
}

export const MatrixColumnConnection = connectionOf(MatrixColumn, 'MatrixColumn');
export const MatrixWireConnection = connectionOf(MatrixWire, 'MatrixWire');

@ObjectType({
  implements: Solution,
  description: 'An order of the gates, and a track for each net.',
})
export class GateMatrixSolution extends Solution {}
