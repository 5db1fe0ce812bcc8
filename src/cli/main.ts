#!/usr/bin/env node
import { spareJobThreads } from '../engine/execution/thread-start.js';

// The job's thread gets ready while this one loads the commands and plans the job.
if (['run', 'check', 'flow'].includes(process.argv[2])) spareJobThreads.prepare(1);
void import('./program.js').then(({ obey }) => obey());
