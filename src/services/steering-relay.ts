import { MessageChannel } from 'node:worker_threads';
import type { Logger } from 'pino';
import { inject, injectable } from 'tsyringe';
import type { Supervision } from '../engine/execution/supervisor.js';
import type { SteeringCommand } from '../engine/steering.js';
import { EventBus } from '../queue/event-bus.js';
import { SteeringStore } from '../storage/steering-store.js';
import { LOGGER } from './settings.js';

/** Carries a run's steering from the store to its thread, and the generations back. */
@injectable()
export class SteeringRelay {
  constructor(
    private readonly store: SteeringStore,
    private readonly bus: EventBus,
    @inject(LOGGER) private readonly log: Logger,
  ) {}

  /**
   * Lends `work` the commands so far, which an attempt after a crash replays, and the line for
   * later ones. Every generation has been stored by the time that this returns.
   */
  async during<Result>(
    runId: string,
    work: (
      commands: readonly SteeringCommand[],
      steering: Supervision['steering'],
    ) => Promise<Result>,
  ): Promise<Result> {
    const commands = await this.store.commands(runId);
    const { port1, port2: port } = new MessageChannel();
    let sent = commands.length;
    let queue = Promise.resolve();
    const inTurn = (step: () => Promise<void>): void => {
      queue = queue
        .then(step)
        .catch((err: unknown) => this.log.warn({ err, runId }, 'steering not relayed'));
    };
    const forward = async (): Promise<void> => {
      for (const command of await this.store.commands(runId, sent)) {
        port1.postMessage(command);
        sent++;
      }
    };
    const stopListening = this.bus.listen(runId, ({ type }) => {
      if (type === 'steer' || type === 'recheck') inTurn(forward);
    });
    inTurn(forward);
    try {
      return await work(commands, {
        port,
        onSteered: (position, generation) =>
          inTurn(() => this.store.tookEffect(runId, position, generation)),
      });
    } finally {
      stopListening();
      await queue;
      port1.close();
    }
  }
}
