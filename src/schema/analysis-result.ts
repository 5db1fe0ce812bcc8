import { Field, ObjectType } from 'type-graphql';

@ObjectType()
export abstract class AnalysisResult {
  @Field(() => [String], {
    description: "What was left out of the input or assumed, the circuit's warnings included.",
  })
  warnings!: string[];
}
