import { injectable } from 'tsyringe';
import type { ExpressionModel } from '../engine/catalog.js';
import { Database } from './database.js';
import type { Owned } from './ownership.js';

export type CostModelRecord = ExpressionModel & Owned;

type CostModelKey = Pick<CostModelRecord, 'owner' | 'problem' | 'id'>;

/** Every version of every cost model that was registered over the API. */
@injectable()
export class CostModelStore {
  constructor(private readonly db: Database) {}

  /** Stores a model as the next version of its owner's id, and returns that version. */
  async insert(owner: string, model: ExpressionModel): Promise<string> {
    const { problem, id, summary, perNet, total } = model;
    const row = await this.db
      .insertInto('cost_models')
      .values((eb) => ({
        owner,
        problem,
        id,
        summary,
        per_net: perNet,
        total,
        created_at: Date.now(),
        version: eb
          .selectFrom('cost_models')
          .select(({ fn }) => eb(fn.countAll<number>(), '+', 1).as('next'))
          .where((inner) => inner.and({ owner, problem, id })),
      }))
      .onConflict((conflict) => conflict.doNothing())
      .returning('version')
      .executeTakeFirst();
    // Another server has just taken this version.
    return row ? String(row.version) : this.insert(owner, model);
  }

  /** The latest version of each of a user's own models, and of each that anyone shares. */
  async latest(user: string): Promise<CostModelRecord[]> {
    const rows = await this.db
      .selectFrom('cost_models as model')
      .leftJoin('shared_cost_models as shared', (join) =>
        join
          .onRef('shared.owner', '=', 'model.owner')
          .onRef('shared.problem', '=', 'model.problem')
          .onRef('shared.id', '=', 'model.id'),
      )
      .selectAll('model')
      .select('shared.owner as sharer')
      .where((eb) => eb('model.owner', '=', user).or('shared.owner', 'is not', null))
      .where('version', '=', (eb) =>
        eb
          .selectFrom('cost_models as other')
          .select(({ fn }) => fn.max('other.version').as('latest'))
          .whereRef('other.owner', '=', 'model.owner')
          .whereRef('other.problem', '=', 'model.problem')
          .whereRef('other.id', '=', 'model.id'),
      )
      .orderBy('model.id')
      .execute();
    return rows.map(({ owner, sharer, problem, id, version, summary, per_net, total }) => ({
      owner,
      shared: sharer !== null,
      problem,
      id,
      summary,
      version: String(version),
      perNet: per_net ?? undefined,
      total: total ?? undefined,
    }));
  }

  /** Does nothing, and says so, if a model of this id is shared already. */
  async share({ owner, problem, id }: CostModelKey): Promise<boolean> {
    const row = await this.db
      .insertInto('shared_cost_models')
      .values({ owner, problem, id })
      .onConflict((conflict) => conflict.doNothing())
      .returning('id')
      .executeTakeFirst();
    return row !== undefined;
  }

  async unshare({ owner, problem, id }: CostModelKey): Promise<void> {
    await this.db
      .deleteFrom('shared_cost_models')
      .where((eb) => eb.and({ owner, problem, id }))
      .execute();
  }
}
