import fc from 'fast-check';

// The same cases on every run. `npm run fuzz` is for new ones.
fc.configureGlobal({ seed: 1992 });
