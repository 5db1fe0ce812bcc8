import { Field, Float, Int, ObjectType } from 'type-graphql';
import { AnalysisResult } from './analysis-result.js';

@ObjectType({ description: 'How one net switches.', simpleResolvers: true })
class NetActivity {
  @Field({ description: "The net's name." })
  name!: string;

  @Field(() => Float, { description: 'Its transitions in a clock cycle.' })
  activity!: number;

  @Field(() => Float, { description: 'The share of cycles in which it is 1.' })
  probability!: number;
}

@ObjectType({
  description: 'Switching activity under zero delay and random inputs.',
  simpleResolvers: true,
})
export class Activity extends AnalysisResult {
  @Field(() => Float, { description: 'Transitions of all nets in a clock cycle.' })
  total!: number;

  @Field(() => Float, { description: 'Transitions of the average net in a clock cycle.' })
  mean!: number;

  @Field(() => Int, { description: 'The cycles that were simulated.' })
  samples!: number;

  @Field(() => [NetActivity], { description: 'The most active nets.' })
  nets!: NetActivity[];
}
