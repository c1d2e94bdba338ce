// What the library's worker threads load. Those of the command load the command, which starts sooner.
import { parentPort } from 'node:worker_threads';
import { serve } from './serve.js';

if (parentPort) serve(parentPort);
