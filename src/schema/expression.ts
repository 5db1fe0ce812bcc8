import { Field, Int, ObjectType, registerEnumType } from 'type-graphql';

const ExpressionKind = { PER_NET: 'perNet', TOTAL: 'total' } as const;
registerEnumType(ExpressionKind, {
  name: 'ExpressionKind',
  description: 'How an expression gives a cost.',
  valuesConfig: {
    PER_NET: { description: 'It is over `Problem.netVariables`, and summed over the nets.' },
    TOTAL: { description: 'It is over `Problem.totalVariables`.' },
  },
});

@ObjectType({ description: 'The first mistake in an expression.', simpleResolvers: true })
class ExpressionError {
  @Field({ description: 'The place and the cause.' })
  message!: string;

  @Field(() => Int, { nullable: true, description: 'Its line, from 1.' })
  line?: number;

  @Field(() => Int, { nullable: true, description: 'Its column, from 1.' })
  column?: number;
}

@ObjectType({ description: 'What an expression is, or what is wrong with it.' })
export class ExpressionCheck {
  @Field(() => ExpressionKind, { nullable: true, description: 'Null if it has a mistake.' })
  kind?: 'perNet' | 'total';

  @Field(() => ExpressionError, { nullable: true, description: 'Null if it has none.' })
  error?: ExpressionError;
}
