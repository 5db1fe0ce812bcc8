import { ArgsType, Field, Float, ObjectType } from 'type-graphql';
import { connectionOf, PageArgs } from './connection.js';
import { Solution } from './solution.js';
import { TimingPath } from './timing.js';

@ObjectType({ description: 'A netlist before or after sizing.', simpleResolvers: true })
export class SizeFigures {
  @Field(() => Float, { description: 'The latest arrival at any output or storage cell, in ns.' })
  delay!: number;

  @Field(() => Float, { description: "The sum of all nets' loads, in pF." })
  capacitance!: number;

  @Field(() => Float, { description: "The area of all cells, in the library's unit." })
  area!: number;

  @Field(() => TimingPath, {
    nullable: true,
    description: 'The path that sets the delay. Null if no signal reaches an endpoint.',
  })
  criticalPath?: TimingPath;
}

@ObjectType({ description: 'The most that a legal sizing may use.', simpleResolvers: true })
export class SizeBudget {
  @Field(() => Float, { nullable: true, description: 'In pF. Null if it is free.' })
  capacitance?: number;

  @Field(() => Float, { nullable: true, description: "In the library's unit. Null if it is free." })
  area?: number;
}

@ObjectType({
  description: 'A gate or storage cell, and its implementation.',
  simpleResolvers: true,
})
export class SizedGate {
  @Field({ description: 'Its name, as in the steps of a path.' })
  name!: string;

  @Field({ description: 'The library cell that it was given as.' })
  cellTypeBefore!: string;

  @Field({ description: 'The one that it is now.' })
  cellTypeAfter!: string;

  @Field(() => Float, {
    nullable: true,
    description: 'When its output switches now, in ns. Null if it never does.',
  })
  arrival?: number;

  @Field(() => Float, {
    nullable: true,
    description: 'How much later it could, in ns. Null if it is on no path.',
  })
  slack?: number;
}

export const SizedGateConnection = connectionOf(SizedGate, 'SizedGate');

@ArgsType()
export class SizedGateArgs extends PageArgs {
  @Field(() => Boolean, {
    nullable: true,
    description: 'Only those that have changed, or have not.',
  })
  changed?: boolean | null;
}

@ObjectType({ implements: Solution, description: 'An implementation for each gate of a netlist.' })
export class SizeSolution extends Solution {}
