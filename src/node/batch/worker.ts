// What the pool's threads load.
export { runJob } from './job.js';
