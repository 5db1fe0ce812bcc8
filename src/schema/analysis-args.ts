import { GraphQLJSON } from 'graphql-scalars';
import { Arg, Args, ArgsType, Field, Float, Int } from 'type-graphql';
import { describeParameters } from '../engine/parameters.js';
import type { Analysis } from '../problems/analysis.js';

const SCALARS = {
  integer: Int,
  number: Float,
  boolean: Boolean,
  string: String,
  choice: String,
  object: GraphQLJSON,
};

/** Gives a field an argument for each option of an analysis, from its one zod declaration. */
export function optionsOf({ options }: Analysis): ReturnType<typeof Arg> {
  class Options {
    [name: string]: unknown;
  }
  for (const { name, summary, type, list, required, default: usual } of describeParameters(
    options,
  )) {
    const description =
      usual === undefined ? summary : `${summary} ${JSON.stringify(usual)} by default.`;
    Field(() => (list ? [SCALARS[type]] : SCALARS[type]), { nullable: !required, description })(
      Options.prototype,
      name,
    );
  }
  ArgsType()(Options);
  return Args(() => Options);
}
