import { Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { DEFAULT_MUTATIONS, type SteeringCommand as Command } from '../engine/steering.js';
import { enumType } from './enums.js';

const SteeringAction = enumType('SteeringAction', 'What a steering command does.', {
  aim: 'Changes goals and limits. The final front is judged under the last ones.',
  climb: 'Hill-climbs one member of the current front in a chosen direction.',
  finish: 'Ends the search. The run succeeds with its current front.',
});

@InputType('AimInput', { description: "A term's new goal and limit." })
@ObjectType({ description: "A term's new goal and limit.", simpleResolvers: true })
class Aim {
  @Field(() => ID, { description: 'A term of the objective.' })
  costModel!: string;

  @Field(() => Float, {
    nullable: true,
    description: 'The value that is good enough. Null lifts it.',
  })
  goal?: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The worst value that is acceptable. Null lifts it.',
  })
  limit?: number;
}

@InputType('SteeringCommandInput', { description: 'A command for a run that makes a front.' })
@ObjectType({ description: 'A command that a run has been given.', simpleResolvers: true })
export class SteeringCommand {
  @Field(() => SteeringAction, { description: 'What to do.' })
  action!: Command['action'];

  @Field(() => [Aim], {
    nullable: true,
    description:
      'For AIM from now on, and for CLIMB while it lasts. Terms left out keep what they have.',
  })
  terms?: Aim[];

  @Field(() => [ID], {
    nullable: true,
    description:
      'For CLIMB: the terms to lower, whatever becomes of the others within their limits.',
  })
  improve?: string[];

  @Field(() => Int, {
    nullable: true,
    description:
      'For CLIMB: a place in the current front, from 0. A place past its end is the last.',
  })
  member?: number;

  @Field(() => [Float], {
    nullable: true,
    description:
      'For CLIMB, in place of `member`: the member closest to this row of `Snapshot.front`.',
  })
  near?: number[];

  @Field(() => Int, {
    nullable: true,
    description: `For CLIMB: how many mutations to try, ${DEFAULT_MUTATIONS} by default.`,
  })
  mutations?: number;

  @Field(() => Int, {
    nullable: true,
    description:
      'The generation at which it took effect, or is to. Null until then if it is to act at once.',
  })
  generation?: number;
}
