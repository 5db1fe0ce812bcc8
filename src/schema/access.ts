import { ArgsType, Field, ID, ObjectType } from 'type-graphql';
import type { Role } from '../storage/tables.js';
import { enumType } from './enums.js';

const RoleEnum = enumType('Role', 'What a token allows.', {
  read: "Queries, subscriptions and downloads, of one's own records and shared ones.",
  write: "Mutations and uploads too, which change only one's own records.",
  admin: "All of that with everyone's circuits, runs, flows and studies.",
});

@ObjectType({ description: 'Whom a request is made for.', simpleResolvers: true })
export class Viewer {
  @Field({ description: "The token's user, or `local` on a server without tokens." })
  name!: string;

  @Field(() => RoleEnum, { description: "The token's role." })
  role!: Role;
}

@ObjectType()
export abstract class Owned {
  @Field({ description: 'The user who made it.' })
  owner!: string;

  @Field({ description: 'Whether every other user may read and use it.' })
  shared!: boolean;
}

@ArgsType()
export class ShareArgs {
  @Field(() => ID, { description: 'Its id.' })
  id!: string;

  @Field(() => Boolean, {
    nullable: true,
    defaultValue: true,
    description: 'False takes it back.',
  })
  shared!: boolean | null;
}
