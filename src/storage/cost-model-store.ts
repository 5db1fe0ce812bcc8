import { injectable } from 'tsyringe';
import type { ExpressionModel } from '../engine/catalog.js';
import { Database } from './database.js';

/** Every version of every cost model that was registered over the API. */
@injectable()
export class CostModelStore {
  constructor(private readonly db: Database) {}

  /** Stores a model as the next version of its id, and returns it with that version. */
  async insert(model: ExpressionModel): Promise<ExpressionModel> {
    const { problem, id, summary, perNet, total } = model;
    const { version } = await this.db
      .insertInto('cost_models')
      .values((eb) => ({
        problem,
        id,
        summary,
        per_net: perNet,
        total,
        created_at: Date.now(),
        version: eb
          .selectFrom('cost_models')
          .select(({ fn }) => eb(fn.countAll<number>(), '+', 1).as('next'))
          .where('problem', '=', problem)
          .where('id', '=', id),
      }))
      .returning('version')
      .executeTakeFirstOrThrow();
    return { ...model, version: String(version) };
  }

  async latest(): Promise<ExpressionModel[]> {
    const rows = await this.db
      .selectFrom('cost_models as model')
      .selectAll()
      .where('version', '=', (eb) =>
        eb
          .selectFrom('cost_models as other')
          .select(({ fn }) => fn.max('other.version').as('latest'))
          .whereRef('other.problem', '=', 'model.problem')
          .whereRef('other.id', '=', 'model.id'),
      )
      .orderBy('id')
      .execute();
    return rows.map(({ problem, id, version, summary, per_net, total }) => ({
      problem,
      id,
      summary,
      version: String(version),
      perNet: per_net ?? undefined,
      total: total ?? undefined,
    }));
  }
}
