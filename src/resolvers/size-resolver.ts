import { Args, FieldResolver, Resolver, Root } from 'type-graphql';
import { nameAt } from '../domain/names.js';
import type { SizeDetail, SizeFigures } from '../problems/size/detail.js';
import * as schema from '../schema/size-solution.js';
import type { SolutionView } from '../services/solution-service.js';
import { slice, type Slice } from './paging.js';

type Solution = SolutionView<SizeDetail>;

const finite = (time: number): number | undefined => (Number.isFinite(time) ? time : undefined);

@Resolver(() => schema.SizeSolution)
export class SizeResolver {
  @FieldResolver(() => schema.SizeFigures, { description: 'The netlist as it was given.' })
  async before(@Root() solution: Solution): Promise<SizeFigures> {
    return (await solution.detail()).before;
  }

  @FieldResolver(() => schema.SizeFigures, { description: 'The netlist as it is sized.' })
  async after(@Root() solution: Solution): Promise<SizeFigures> {
    return (await solution.detail()).after;
  }

  @FieldResolver(() => schema.SizeBudget, { description: 'What it may use.' })
  async budget(@Root() solution: Solution): Promise<schema.SizeBudget> {
    return (await solution.detail()).budget;
  }

  @FieldResolver(() => schema.SizedGateConnection, {
    description: "The cells, in the circuit's order.",
  })
  async gates(
    @Root() solution: Solution,
    @Args() args: schema.SizedGateArgs,
  ): Promise<Slice<schema.SizedGate>> {
    const detail = await solution.detail();
    const { names, typeNames, typeBefore, typeAfter, arrival, slack } = detail;
    const chosen =
      args.changed == null ? undefined : detail[args.changed ? 'changed' : 'unchanged'];
    return slice(args, (chosen ?? typeAfter).length, (position) => {
      const cell = chosen?.[position] ?? position;
      return {
        name: nameAt(names, cell),
        cellTypeBefore: typeNames[typeBefore[cell]],
        cellTypeAfter: typeNames[typeAfter[cell]],
        arrival: finite(arrival[cell]),
        slack: finite(slack[cell]),
      };
    });
  }
}
