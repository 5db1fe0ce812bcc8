/** A small picture of work in progress, for a client to animate. Give whichever parts apply. */
export interface Snapshot {
  /** The extent of `boxes` and `heat`, whose origin is at the lower left. */
  readonly width?: number;
  readonly height?: number;
  /** x, y, width and height of each box. Keep to the same sample of at most `MAX_BOXES` throughout. */
  readonly boxes?: ArrayLike<number>;
  /** Load over capacity on a grid of at most `MAX_HEAT_CELLS`, row by row from the bottom. */
  readonly heat?: { readonly columns: number; readonly values: ArrayLike<number> };
  /** The term values of each member of the current front. */
  readonly front?: readonly ArrayLike<number>[];
  /** The layout of each member, from the first on, up to `MAX_FRONT_BOXES` in all. */
  readonly members?: readonly Pick<Snapshot, 'width' | 'height' | 'boxes'>[];
}

export const MAX_BOXES = 2000;
export const MAX_FRONT_BOXES = 4000;
export const MAX_HEAT_CELLS = 64 * 64;
