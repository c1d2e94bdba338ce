// The commands that `prove` does not need. In a bundle each one's modules, and Node's, load only when it is asked for.
import * as check from './check.js';
import * as evaluation from './eval.js';
import * as show from './show.js';

export function checkModule(): typeof check {
  return check;
}

export function evalModule(): typeof evaluation {
  return evaluation;
}

export function showModule(): typeof show {
  return show;
}
