import { Arg, Args, FieldResolver, Float, Resolver, Root } from 'type-graphql';
import { nameAt } from '../domain/names.js';
import { EPSILON, ORIENTATIONS, type Box } from '../domain/place/geometry.js';
import { FIXED, MOVABLE } from '../domain/place/layout.js';
import { cellBox } from '../domain/place/placement.js';
import { cellsIn, type PlaceDetail } from '../problems/place/detail.js';
import { PageArgs } from '../schema/connection.js';
import {
  DensityMap,
  PlacedCellConnection,
  PlacementRowConnection,
  PlaceSolution,
  Rectangle,
  type PlacedCell,
  type PlacementRow,
} from '../schema/place-solution.js';
import type { SolutionView } from '../services/solution-service.js';
import type { Page } from '../storage/page.js';
import { bounded, slice } from './paging.js';

type Solution = SolutionView<PlaceDetail>;

function rectangleOf({ left, bottom, right, top }: Box): Pick<Rectangle, keyof Rectangle> {
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}

function cellOf(detail: PlaceDetail, index: number): PlacedCell {
  const { kind, height, rowHeight, cellNames, macroNames, orientation } = detail;
  const movable = height[index] > rowHeight + EPSILON ? 'MACRO' : 'STANDARD';
  const fixed = kind[index] === FIXED ? 'FIXED' : 'PAD';
  return {
    ...rectangleOf(cellBox(detail, detail, index)),
    index,
    name: nameAt(cellNames, index),
    macro: index < macroNames.start.length - 1 ? nameAt(macroNames, index) : undefined,
    kind: kind[index] === MOVABLE ? movable : fixed,
    orientation: ORIENTATIONS[orientation[index]],
  };
}

@Resolver(() => PlaceSolution)
export class PlaceResolver {
  @FieldResolver(() => Rectangle, { description: 'The whole chip.' })
  async die(@Root() solution: Solution): Promise<Rectangle> {
    return rectangleOf((await solution.detail()).die);
  }

  @FieldResolver(() => Rectangle, { description: 'The box round the rows.' })
  async core(@Root() solution: Solution): Promise<Rectangle> {
    return rectangleOf((await solution.detail()).core);
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description: "The design's units in a micron, if it has a LEF.",
  })
  async unitsPerMicron(@Root() solution: Solution): Promise<number | undefined> {
    return (await solution.detail()).unitsPerMicron;
  }

  @FieldResolver(() => Float, {
    description: 'The sites that movable cells take, in percent of the free ones.',
  })
  async utilisation(@Root() solution: Solution): Promise<number> {
    return (await solution.detail()).utilisation;
  }

  @FieldResolver(() => PlacedCellConnection, {
    description: "The cells and pads, in the design's order.",
  })
  async cells(
    @Root() solution: Solution,
    @Args() page: PageArgs,
    @Arg('window', () => Rectangle, {
      nullable: true,
      description: 'Only those that lie in it or touch it.',
    })
    window?: Rectangle | null,
  ): Promise<Page<PlacedCell>> {
    const detail = await solution.detail();
    if (!window) return slice(page, detail.kind.length, (index) => cellOf(detail, index));
    const right = window.x + bounded("the window's width", window.width, 0, Infinity);
    const top = window.y + bounded("the window's height", window.height, 0, Infinity);
    const cells = cellsIn(detail, { left: window.x, bottom: window.y, right, top });
    return slice(page, cells.length, (position) => cellOf(detail, cells[position]));
  }

  @FieldResolver(() => PlacementRowConnection, { description: 'The rows.' })
  async rows(@Root() solution: Solution, @Args() page: PageArgs): Promise<Page<PlacementRow>> {
    const { rows } = await solution.detail();
    return slice(page, rows.length, (row) => ({
      ...rectangleOf(rows[row]),
      siteWidth: rows[row].step,
    }));
  }

  @FieldResolver(() => [Rectangle], { description: 'The areas that no movable cell may use.' })
  async blockages(@Root() solution: Solution): Promise<Rectangle[]> {
    return (await solution.detail()).blockages.map(rectangleOf);
  }

  @FieldResolver(() => DensityMap, { description: 'How full each part of the core is.' })
  async density(@Root() solution: Solution): Promise<DensityMap> {
    const { density } = await solution.detail();
    return { ...density, values: Array.from(density.values) };
  }
}
