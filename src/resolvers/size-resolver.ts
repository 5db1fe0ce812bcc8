import { Args, FieldResolver, Resolver, Root } from 'type-graphql';
import type { SizeDetail, SizeFigures } from '../problems/size/detail.js';
import * as schema from '../schema/size-solution.js';
import type { SolutionView } from '../services/solution-service.js';
import { slice, type Slice } from './paging.js';

type View = SolutionView<SizeDetail>;

const finite = (time: number): number | undefined => (Number.isFinite(time) ? time : undefined);

@Resolver(() => schema.SizeSolution)
export class SizeResolver {
  @FieldResolver(() => schema.SizeFigures, { description: 'The netlist as it was given.' })
  async before(@Root() solution: View): Promise<SizeFigures> {
    return (await solution.detail()).before;
  }

  @FieldResolver(() => schema.SizeFigures, { description: 'The netlist as it is sized.' })
  async after(@Root() solution: View): Promise<SizeFigures> {
    return (await solution.detail()).after;
  }

  @FieldResolver(() => schema.SizeBudget, { description: 'What it may use.' })
  async budget(@Root() solution: View): Promise<schema.SizeBudget> {
    return (await solution.detail()).budget;
  }

  @FieldResolver(() => schema.SizedGateConnection, {
    description: "The cells, in the circuit's order.",
  })
  async gates(
    @Root() solution: View,
    @Args() args: schema.SizedGateArgs,
  ): Promise<Slice<schema.SizedGate>> {
    const { names, typeNames, typeBefore, typeAfter, arrival, slack } = await solution.detail();
    const cells = [...names.keys()].filter(
      (cell) => args.changed == null || args.changed === (typeBefore[cell] !== typeAfter[cell]),
    );
    return slice(args, cells.length, (place) => {
      const cell = cells[place];
      return {
        name: names[cell],
        cellBefore: typeNames[typeBefore[cell]],
        cellAfter: typeNames[typeAfter[cell]],
        arrival: finite(arrival[cell]),
        slack: finite(slack[cell]),
      };
    });
  }
}
