import { Field, Float, Int, ObjectType } from 'type-graphql';
import { connectionOf } from './connection.js';
import { Solution } from './solution.js';

@ObjectType({
  description: 'A pin of a gate or an output of the function, and its net.',
  simpleResolvers: true,
})
export class LogicPin {
  @Field({ description: "The pin's name in the library, or the output's name." })
  pin!: string;

  @Field({ description: "The net's name." })
  net!: string;

  @Field(() => Int, {
    nullable: true,
    description:
      'The `index` of the gate that drives the net. Null if the net is one of the `inputs`.',
  })
  driver?: number;
}

@ObjectType({ description: 'One cell of a synthesised netlist.', simpleResolvers: true })
export class LogicGate {
  @Field(() => Int, {
    description: 'Its place among the gates, from 0. It reads only earlier ones.',
  })
  index!: number;

  @Field({ description: 'Its instance name.' })
  name!: string;

  @Field({ description: 'Its cell in the library.' })
  cellType!: string;

  @Field(() => Float, { description: "Its area, in the library's unit." })
  area!: number;

  @Field(() => Int, { description: 'The most gates on a path to its output. 0 for a constant.' })
  level!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'When its output switches, in ns. Null for a constant.',
  })
  arrival?: number;

  @Field(() => [LogicPin], { description: 'What it reads.' })
  inputs!: readonly LogicPin[];

  @Field(() => [LogicPin], { description: 'What it drives.' })
  outputs!: readonly LogicPin[];
}

@ObjectType({ description: 'The gates of one library cell.', simpleResolvers: true })
export class CellCount {
  @Field({ description: "The cell's name." })
  cellType!: string;

  @Field(() => Int, { description: 'How many there are.' })
  count!: number;

  @Field(() => Float, { description: 'Their area together.' })
  area!: number;
}

export const LogicGateConnection = connectionOf(LogicGate, 'LogicGate');

@ObjectType({
  implements: Solution,
  description: 'A netlist of library cells for a logic function.',
})
export class SynthesizeSolution extends Solution {}
