import { Arg, Args, FieldResolver, Float, Int, Resolver, Root } from 'type-graphql';
import { nameAt } from '../domain/names.js';
import { EPSILON, ORIENTATIONS } from '../domain/place/geometry.js';
import { FIXED, MOVABLE } from '../domain/place/layout.js';
import { cellBox } from '../domain/place/placement.js';
import { cellsIn, type PlaceDetail } from '../problems/place/detail.js';
import { PageArgs } from '../schema/connection.js';
import { Rectangle, rectangleOf } from '../schema/geometry.js';
import {
  CellKind,
  DensityMap,
  PackedCells,
  PlacedCellConnection,
  PlacementRowConnection,
  PlaceSolution,
  type PlacedCell,
  type PlacementRow,
} from '../schema/place-solution.js';
import type { SolutionView } from '../services/solution-service.js';
import { bounded, slice, type Slice } from './paging.js';

type Solution = SolutionView<PlaceDetail>;

const MAX_PACKED = 30_000;
const KIND_CODES = Object.values(CellKind);

function kindOf({ kind, height, rowHeight }: PlaceDetail, index: number): CellKind {
  if (kind[index] === MOVABLE) return height[index] > rowHeight + EPSILON ? 'MACRO' : 'STANDARD';
  return kind[index] === FIXED ? 'FIXED' : 'PAD';
}

function packCells(detail: PlaceDetail, offset: number): PackedCells {
  const totalCount = detail.kind.length;
  const count = Math.min(MAX_PACKED, totalCount - bounded('offset', offset, 0, totalCount));
  const boxes = new Float32Array(4 * count);
  const kinds = Buffer.alloc(count);
  const names = Array.from({ length: count }, (_, at) => nameAt(detail.cellNames, offset + at));
  for (let at = 0; at < count; at++) {
    const { left, bottom, right, top } = cellBox(detail, detail, offset + at);
    boxes.set([left, bottom, right - left, top - bottom], 4 * at);
    kinds[at] = KIND_CODES.indexOf(kindOf(detail, offset + at));
  }
  const encoded = Buffer.from(boxes.buffer).toString('base64');
  return { boxes: encoded, kinds: kinds.toString('base64'), names, totalCount };
}

function cellOf(detail: PlaceDetail, index: number): PlacedCell {
  const { cellNames, macroNames, orientation } = detail;
  return {
    ...rectangleOf(cellBox(detail, detail, index)),
    index,
    name: nameAt(cellNames, index),
    macro: index < macroNames.start.length - 1 ? nameAt(macroNames, index) : undefined,
    kind: kindOf(detail, index),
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
  ): Promise<Slice<PlacedCell>> {
    const detail = await solution.detail();
    if (!window) return slice(page, detail.kind.length, (index) => cellOf(detail, index));
    const right = window.x + bounded("the window's width", window.width, 0, Infinity);
    const top = window.y + bounded("the window's height", window.height, 0, Infinity);
    const cells = cellsIn(detail, { left: window.x, bottom: window.y, right, top });
    return slice(page, cells.length, (position) => cellOf(detail, cells[position]));
  }

  @FieldResolver(() => PackedCells, {
    description: 'Up to 30,000 of the `cells` at once, for drawing a large design.',
  })
  async packedCells(
    @Root() solution: Solution,
    @Arg('offset', () => Int, { defaultValue: 0, description: 'The index of the first.' })
    offset: number,
  ): Promise<PackedCells> {
    return packCells(await solution.detail(), offset);
  }

  @FieldResolver(() => PlacementRowConnection, { description: 'The rows.' })
  async rows(@Root() solution: Solution, @Args() page: PageArgs): Promise<Slice<PlacementRow>> {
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
