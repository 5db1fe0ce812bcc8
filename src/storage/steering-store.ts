import type { Kysely } from 'kysely';
import { injectable } from 'tsyringe';
import {
  MAX_STEERING_COMMANDS,
  tooMuchSteering,
  type SteeringCommand,
} from '../engine/steering.js';
import { Database } from './database.js';
import { UNFINISHED } from './run-record.js';
import type { Tables } from './tables.js';

export async function insertSteering(
  db: Kysely<Tables>,
  runId: string,
  commands: readonly SteeringCommand[],
  first = 0,
): Promise<void> {
  if (commands.length === 0) return;
  const rows = commands.map(({ generation, ...command }, index) => ({
    run_id: runId,
    position: first + index,
    command_json: JSON.stringify(command),
    generation,
  }));
  await db.insertInto('run_steering').values(rows).execute();
}

/** The commands that runs have been given, in the order of their coming. */
@injectable()
export class SteeringStore {
  constructor(private readonly db: Database) {}

  /** Does nothing, and says so, if the run has ended. */
  append(runId: string, command: SteeringCommand): Promise<boolean> {
    return this.db.transaction().execute(async (tx) => {
      // The write locks the run, so that commands which arrive together take turns.
      const run = await tx
        .updateTable('runs')
        .set((eb) => ({ attempts: eb.ref('attempts') }))
        .where('id', '=', runId)
        .where('status', 'in', UNFINISHED)
        .returning('id')
        .executeTakeFirst();
      if (!run) return false;
      const earlier = await tx
        .selectFrom('run_steering')
        .select('position')
        .where('run_id', '=', runId)
        .execute();
      if (earlier.length >= MAX_STEERING_COMMANDS) throw tooMuchSteering();
      await insertSteering(tx, runId, [command], earlier.length);
      return true;
    });
  }

  /** The commands from the place `first` on. */
  async commands(runId: string, first = 0): Promise<SteeringCommand[]> {
    const rows = await this.db
      .selectFrom('run_steering')
      .select(['command_json', 'generation'])
      .where('run_id', '=', runId)
      .where('position', '>=', first)
      .orderBy('position')
      .execute();
    return rows.map(({ command_json, generation }) => ({
      ...(JSON.parse(command_json) as SteeringCommand),
      generation: generation ?? undefined,
    }));
  }

  async tookEffect(runId: string, position: number, generation: number): Promise<void> {
    await this.db
      .updateTable('run_steering')
      .set({ generation })
      .where('run_id', '=', runId)
      .where('position', '=', position)
      .execute();
  }
}
