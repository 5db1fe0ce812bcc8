import { Field, Float, Int, ObjectType } from 'type-graphql';
import { AnalysisResult } from './analysis-result.js';

@ObjectType({
  description: 'Mean steps from a uniformly random order to the first order of a class.',
  simpleResolvers: true,
})
class VisitTime {
  @Field(() => Float, { description: 'From the Markov chain.' })
  exact!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'From running the algorithm. Null without trials.',
  })
  estimate?: number;

  @Field(() => Float, { nullable: true, description: 'Of the estimate.' })
  standardError?: number;

  @Field(() => Int, { description: 'The trials behind the estimate.' })
  trials!: number;
}

@ObjectType({
  description: 'The gate orders that have the same tracks and net length.',
  simpleResolvers: true,
})
class StateClass {
  @Field(() => Int, { description: 'Their tracks.' })
  tracks!: number;

  @Field(() => Int, { description: 'Their net length.' })
  wirelength!: number;

  @Field(() => Int, { description: 'How many they are.' })
  states!: number;

  @Field(() => VisitTime, { description: 'How soon `generic-se` visits one.' })
  genericSe!: VisitTime;

  @Field(() => VisitTime, { description: 'How soon `random-search` does.' })
  randomSearch!: VisitTime;
}

@ObjectType({
  description: 'How fast two searches of a small gate matrix reach each class of orders.',
  simpleResolvers: true,
})
export class Convergence extends AnalysisResult {
  @Field(() => Int, { description: 'The number of orders.' })
  states!: number;

  @Field(() => [StateClass], { description: 'The classes, the best first.' })
  classes!: StateClass[];
}
