import { Field, Float, Int, ObjectType } from 'type-graphql';
import { AnalysisResult } from './analysis-result.js';
import { enumType } from './enums.js';

const EdgeEnum = enumType('Edge', 'The direction of a transition.', {
  rise: 'From 0 to 1.',
  fall: 'From 1 to 0.',
});

@ObjectType()
abstract class Signal {
  @Field(() => Float, { description: 'When the net switches, in ns.' })
  arrival!: number;

  @Field(() => Float, { description: 'Its transition time, in ns.' })
  slew!: number;

  @Field(() => Float, { description: 'The capacitance on it, in pF.' })
  load!: number;
}

@ObjectType({ description: 'One net of a path.', simpleResolvers: true })
class PathStep extends Signal {
  @Field({ description: "The net's name." })
  net!: string;

  @Field({ nullable: true, description: 'The cell that drives it. Null for an input.' })
  cell?: string;

  @Field({ nullable: true, description: "That cell's type in the library." })
  cellType?: string;

  @Field(() => EdgeEnum, { description: 'How the net switches on this path.' })
  edge!: string;

  @Field(() => Float, { description: 'What this step adds, in ns.' })
  delay!: number;
}

@ObjectType({
  description: 'A path from an input or storage cell to an output or storage cell.',
  simpleResolvers: true,
})
export class TimingPath {
  @Field({ description: 'Where it begins.' })
  startpoint!: string;

  @Field({ description: 'Where it ends.' })
  endpoint!: string;

  @Field(() => Float, { description: 'Its length, in ns.' })
  arrival!: number;

  @Field(() => Float, { description: 'The clock period less any set-up time, in ns.' })
  required!: number;

  @Field(() => Float, { description: 'Required less arrival.' })
  slack!: number;

  @Field(() => [PathStep], { description: 'Its nets, in order.' })
  steps!: PathStep[];
}

@ObjectType({ description: 'The timing of one net, at its worse edge.', simpleResolvers: true })
class NetTiming extends Signal {
  @Field({ description: "The net's name." })
  name!: string;

  @Field(() => Float, { description: 'When it must have switched, in ns.' })
  required!: number;

  @Field(() => Float, { description: 'How much later it could switch, in ns.' })
  slack!: number;

  @Field(() => Float, {
    description: 'The longest path through it as a share of the longest of all.',
  })
  criticality!: number;
}

@ObjectType({ description: 'A path that wires could make the longest.', simpleResolvers: true })
class CriticalPath extends TimingPath {
  @Field(() => Float, { description: 'The standard deviation of its length, in ns.' })
  deviation!: number;
}

@ObjectType({
  description: 'The paths whose expected length plus alpha deviations reaches the longest.',
  simpleResolvers: true,
})
class CriticalPaths {
  @Field(() => Float, { description: 'The longest path with mean wires, in ns.' })
  expectedDelay!: number;

  @Field(() => Int, { description: 'How many were found, without any that were removed.' })
  count!: number;

  @Field({ description: 'False if `maxPaths` ended the search.' })
  complete!: boolean;

  @Field(() => Int, {
    nullable: true,
    description:
      'The false ones removed, each standing for all that begin with its false part. Null without `falsePaths`.',
  })
  falseCount?: number;

  @Field(() => Int, { description: 'The gates on those found.' })
  gateCount!: number;

  @Field(() => [CriticalPath], { description: 'The longest of them, as many as `paths`.' })
  paths!: CriticalPath[];
}

@ObjectType({
  description: 'Timing without the paths that no input exercises.',
  simpleResolvers: true,
})
class Sensitisation {
  @Field(() => Float, { description: 'No output or storage cell settles later than this, in ns.' })
  trueDelay!: number;

  @Field({ description: 'False if a limit ended the search, so that the bound may be loose.' })
  tight!: boolean;

  @Field(() => Int, {
    description: 'The false paths met. Each stands for all that begin with its false part.',
  })
  falseCount!: number;

  @Field(() => [TimingPath], { description: 'The longest paths that remain, as many as `paths`.' })
  truePaths!: TimingPath[];

  @Field(() => [TimingPath], { description: 'The longest false paths, as many as `paths`.' })
  falsePaths!: TimingPath[];
}

@ObjectType({ description: 'Static timing of a netlist before layout.', simpleResolvers: true })
export class Timing extends AnalysisResult {
  @Field(() => Float, { description: 'The latest arrival at any output or storage cell, in ns.' })
  delay!: number;

  @Field(() => Float, { description: 'The shortest clock period that the circuit meets, in ns.' })
  minimumPeriod!: number;

  @Field(() => Float, { description: 'The period against which slack is measured, in ns.' })
  clockPeriod!: number;

  @Field(() => Float, { description: 'The least slack, in ns.' })
  worstSlack!: number;

  @Field(() => Float, { description: 'The sum of the negative slacks of all endpoints, in ns.' })
  totalNegativeSlack!: number;

  @Field(() => [TimingPath], { description: 'The worst paths, least slack first.' })
  paths!: TimingPath[];

  @Field(() => [NetTiming], { description: 'The nets with least slack.' })
  nets!: NetTiming[];

  @Field(() => CriticalPaths, { nullable: true, description: 'Null without `alpha`.' })
  critical?: CriticalPaths;

  @Field(() => Sensitisation, { nullable: true, description: 'Null without `falsePaths`.' })
  sensitisation?: Sensitisation;
}
