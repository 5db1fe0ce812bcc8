import { ArgsType, Field, Int, ObjectType, type ClassType } from 'type-graphql';

@ObjectType({ description: 'Where a page lies in its list.', simpleResolvers: true })
class PageInfo {
  @Field({ description: 'Whether more follow this page.' })
  hasNextPage!: boolean;

  @Field({ nullable: true, description: 'Pass it as `after` to get the next page.' })
  endCursor?: string;
}

@ArgsType()
export class PageArgs {
  @Field(() => Int, {
    nullable: true,
    description:
      'The size of the page: 100 by default, at most 1,000 records or 10,000 parts of a solution.',
  })
  first?: number | null;

  @Field(() => String, { nullable: true, description: 'The `endCursor` of the previous page.' })
  after?: string | null;
}

/** The type `<name>Connection`: one page of a list of `node`. */
export function connectionOf(node: ClassType, name: string): ClassType {
  @ObjectType(`${name}Connection`, {
    description: `A page of a list of ${name}.`,
    simpleResolvers: true,
  })
  class Connection {
    @Field(() => [node], { description: 'The items of this page.' })
    nodes!: unknown[];

    @Field(() => PageInfo, { description: 'How to go on.' })
    pageInfo!: PageInfo;

    @Field(() => Int, { description: 'The number of items in the whole list.' })
    totalCount!: number;
  }
  return Connection;
}
