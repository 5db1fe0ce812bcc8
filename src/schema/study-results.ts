import { GraphQLJSON } from 'graphql-scalars';
import { Field, Float, ID, Int, ObjectType } from 'type-graphql';

@ObjectType({
  description: 'An algorithm with one choice of its parameters.',
  simpleResolvers: true,
})
export class StudyVariant {
  @Field({ description: 'Unique in its study, such as `tabu tenure=7`.' })
  label!: string;

  @Field(() => ID, { description: "The algorithm's id." })
  algorithm!: string;

  @Field(() => GraphQLJSON, { description: 'The parameters that the study states.' })
  parameters!: unknown;
}

@ObjectType({
  description: 'Five numbers that sum up a sample. Quartiles interpolate linearly.',
  simpleResolvers: true,
})
class Spread {
  @Field(() => Float, { description: 'The best value.' })
  best!: number;

  @Field(() => Float, { description: 'A quarter of the values lie below it.' })
  lowerQuartile!: number;

  @Field(() => Float, { description: 'Half of them do.' })
  median!: number;

  @Field(() => Float, { description: 'Three quarters do.' })
  upperQuartile!: number;

  @Field(() => Float, { description: 'The worst value.' })
  worst!: number;
}

@ObjectType({
  description: "The spread of a cell's best values so far, at one time.",
  simpleResolvers: true,
})
class BandPoint extends Spread {
  @Field(() => Float, { description: 'Since each run began.' })
  seconds!: number;
}

@ObjectType({ description: "How soon a cell's runs reached a value.", simpleResolvers: true })
class TimeToTarget {
  @Field(() => Float, { description: 'The value.' })
  target!: number;

  @Field(() => Float, { description: 'The share of the runs that reached it and were legal.' })
  reachedShare!: number;

  @Field(() => Float, { nullable: true, description: 'Null unless more than half reached it.' })
  medianSeconds?: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The time that all runs spent on it, over the number that reached it.',
  })
  expectedSeconds?: number;
}

@ObjectType({ description: 'One ended run of a cell.', simpleResolvers: true })
class StudySample {
  @Field(() => ID, { description: 'The run.' })
  runId!: string;

  @Field(() => Int, { description: 'Its seed.' })
  seed!: number;

  @Field({ description: 'Whether it gave a legal solution.' })
  legal!: boolean;

  @Field(() => Float, {
    nullable: true,
    description: 'Its value of the metric. Null if it gave no solution.',
  })
  value?: number;

  @Field(() => Float, { description: 'Its wall time.' })
  seconds!: number;

  @Field({ nullable: true, description: 'Why it failed, if it did.' })
  error?: string;
}

@ObjectType({ description: 'The runs of one variant on one circuit.', simpleResolvers: true })
class StudyCell {
  @Field(() => ID, { description: 'The circuit.' })
  circuitId!: string;

  @Field({ description: 'Its name.' })
  circuitName!: string;

  @Field(() => StudyVariant, { description: 'The variant.' })
  variant!: StudyVariant;

  @Field(() => [StudySample], {
    description: 'Its runs that have ended, by seed, without cancelled ones.',
  })
  samples!: StudySample[];

  @Field(() => Float, {
    nullable: true,
    description: 'The share of those that are legal. Null before the first.',
  })
  legalShare?: number;

  @Field(() => Spread, { nullable: true, description: 'The metric, over the legal runs.' })
  value?: Spread;

  @Field(() => Spread, { nullable: true, description: 'The wall time of the legal runs.' })
  seconds?: Spread;

  @Field(() => Spread, { nullable: true, description: 'Of the fronts, in a study of Pareto runs.' })
  hypervolume?: Spread;

  @Field(() => TimeToTarget, {
    nullable: true,
    description: 'Null until it has a run and its circuit a target.',
  })
  timeToTarget?: TimeToTarget;

  @Field(() => [BandPoint], {
    description:
      'Convergence of the legal runs, from when each has a value until the last has ended.',
  })
  band!: BandPoint[];
}

@ObjectType({
  description:
    'A Mann-Whitney test of two variants on one circuit. A run that is not legal ranks last.',
  simpleResolvers: true,
})
class StudyComparison {
  @Field(() => ID, { description: 'The circuit.' })
  circuitId!: string;

  @Field({ description: 'Its name.' })
  circuitName!: string;

  @Field(() => StudyVariant, { description: 'One variant.' })
  first!: StudyVariant;

  @Field(() => StudyVariant, { description: 'The other.' })
  second!: StudyVariant;

  @Field(() => Float, {
    description: 'The pairs of runs in which `first` did worse, a tie counting half.',
  })
  u!: number;

  @Field(() => Float, { description: 'Two-sided.' })
  pValue!: number;

  @Field(() => Float, { description: "With Holm's correction for all the circuit's comparisons." })
  adjustedPValue!: number;

  @Field(() => Float, {
    description: "Vargha and Delaney's A: the chance that a run of `first` beats one of `second`.",
  })
  effectSize!: number;

  @Field(() => StudyVariant, {
    nullable: true,
    description: 'Null if the difference is not significant.',
  })
  winner?: StudyVariant;
}

@ObjectType({ description: 'How a variant did over all circuits.', simpleResolvers: true })
class StudyStanding {
  @Field(() => StudyVariant, { description: 'The variant.' })
  variant!: StudyVariant;

  @Field(() => Float, {
    description: 'The rank of its median, 1 for the best, averaged over the circuits.',
  })
  meanRank!: number;

  @Field(() => Int, { description: 'The comparisons that it won.' })
  wins!: number;

  @Field(() => Int, { description: 'Those that it lost.' })
  losses!: number;
}

@ObjectType({
  description: "What a study's ended runs show about one metric.",
  simpleResolvers: true,
})
export class StudyResults {
  @Field(() => ID, { description: 'What is compared.' })
  metric!: string;

  @Field({ description: 'True of `hypervolume` alone.' })
  higherIsBetter!: boolean;

  @Field(() => Float, { description: 'The level of the tests.' })
  significance!: number;

  @Field(() => [StudyCell], { description: 'Circuit by circuit, each with every variant.' })
  cells!: StudyCell[];

  @Field(() => [StudyComparison], { description: 'Every pair of variants on each circuit.' })
  comparisons!: StudyComparison[];

  @Field(() => [StudyStanding], { description: 'The variants, the best first.' })
  standings!: StudyStanding[];
}
