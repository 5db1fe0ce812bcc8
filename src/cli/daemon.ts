import { pino, type Logger } from 'pino';

/** JSON lines on standard error. A log that cannot be written, as on a full disk, ends nothing. */
export function createLog(level: string): Logger {
  const destination = pino.destination({ dest: process.stderr.fd, sync: true, maxLength: 2 ** 24 });
  return pino(
    { level },
    destination.on('error', () => undefined),
  );
}

/** Waits for SIGTERM or SIGINT, closes the service, and ends the process. */
export async function runUntilSignal(
  service: { close(): Promise<void> },
  log: Logger,
): Promise<void> {
  // npm passes on a Ctrl-C that the terminal has already sent, so a second signal means nothing new.
  const signal = await new Promise<string>((resolve) =>
    process.on('SIGINT', resolve).on('SIGTERM', resolve),
  );
  log.info({ signal }, 'shutting down');
  await service.close();
  log.info('stopped');
  // A plugin may have left a timer or a socket behind.
  process.exit();
}
